import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { afterAll } from 'vitest'
import { readGroups } from '../../src-main/import/output/groups'
import { sum } from '../../src-shared/math/statistics/sum'
import { analysisOptions } from '../../src-shared/work/analysis/reading'

const folder = mkdtempSync(join(tmpdir(), 'tare-groups-'))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

/** The groups of some files, given by name as lines or bytes, each with its mean over all its rows. */
export async function groupsOfFiles(contents: Record<string, unknown[] | Uint8Array>, options = {}) {
  const files = Object.entries(contents).map(([name, content]) => {
    const path = join(folder, name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, Array.isArray(content) ? content.join('\n') : content)
    return { path, name: basename(name) }
  })
  return (await readGroups(files, analysisOptions.parse(options))).map((group) => {
    const total = (field) => sum(group.replications.map((replication) => sum(replication[field])))
    return { ...group, mean: total('rewards') / total('weights'), warned: group.warnings.join('\n') }
  })
}

export const groupsOf = (content, options = {}) => groupsOfFiles({ table: content }, options)
export const groupOf = async (content, options = {}) => (await groupsOf(content, options))[0]
export const meanOf = async (content, options = {}) => (await groupOf(content, options)).mean
export const rowsOf = (count: number, row: (i: number) => unknown) => Array.from({ length: count }, (_, i) => row(i))
