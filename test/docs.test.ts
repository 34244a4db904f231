import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { checkExperiment } from '../src-shared/experiment/check'
import { scratch } from './support/cli'
import { example } from './support/simulate'

const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))]
const read = (page) => readFileSync(page, 'utf8')
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\r?\\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code)
const commands = (page) =>
  blocks(page, 'sh')
    .join('')
    .replaceAll('\\\n', ' ')
    .match(/^tare .*/gm) ?? []
const wordsOf = (line) =>
  line
    .replace(/\s+# .*/, '')
    .match(/"[^"]*"|'[^']*'|\S+/g)
    .map((word) => word.replace(/^(["'])(.*)\1$/, '$2'))

test.each(pages.filter((page) => commands(page).length > 0))('the commands in %s run', async (page) => {
  const { folder, tare } = scratch()
  cpSync('examples', join(folder, 'examples'), { recursive: true })
  for (const line of commands(page)) {
    const { code, stderr } = await tare(...wordsOf(line).slice(1))
    expect(code, `${line}\n${stderr}`).toBe(0)
  }
})

test('the experiments in the docs are valid', () => {
  const experiments = pages.flatMap((page) => blocks(page, 'json')).filter((code) => /"format".*"question"/s.test(code))
  expect(experiments.length).toBeGreaterThan(0)
  for (const code of experiments) checkExperiment(JSON.parse(code))
})

test.each(pages)('the links in %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([\w./-]+\.\w+)(?:#[^)]*)?\)/g)].map(([, target]) => target)
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([])
})

test.skipIf(process.platform === 'win32')('the Python query reads a run', async () => {
  const { folder, json, write } = scratch()
  await json('run', write('a.json', example('mm1k', { replications: 20 })))
  const output = execFileSync('python3', ['-c', blocks('docs/database.md', 'python')[0]], {
    cwd: folder,
    encoding: 'utf8',
  })
  expect(output).toContain("(10.0, 'time-average', ")
})
