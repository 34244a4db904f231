import { execFileSync } from 'node:child_process'
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { checkExperiment } from '../../src-shared/work/experiment/check'
import { scratch } from '../support/cli'
import { example } from '../support/simulate'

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

test.skipIf(process.platform === 'win32')('the Python query, which is R’s too, reads a run', async () => {
  const { folder, json, write } = scratch()
  await json('run', write('a.json', example('mm1k', { replications: 20 })))
  const output = execFileSync('python3', ['-c', blocks('docs/database.md', 'python')[0]], {
    cwd: folder,
    encoding: 'utf8',
  })
  expect(output).toContain("(10.0, 'time-average', ")
  const [query] = blocks('docs/database.md', 'python')[0].match(/"SELECT.*"/)
  expect(blocks('docs/database.md', 'r')[0]).toContain(query)
})

test('the model and the estimator that the docs add work in a copy of the source', async () => {
  // Inside the checkout, so that the copy finds the packages.
  const copy = resolve(mkdtempSync(join('out', 'docs-')))
  onTestFinished(() => rmSync(copy, { recursive: true }))
  for (const part of ['src-shared', 'test/support']) cpSync(part, join(copy, part), { recursive: true })
  for (const code of blocks('docs/architecture.md', 'ts')) writeFileSync(join(copy, code.match(/^\/\/ (\S+)/)[1]), code)
  appendFileSync(
    join(copy, 'src-shared/questions/steady-state/estimators/registry.ts'),
    "import { meanOfRatios } from './mean-of-ratios'\npathEstimators.push(meanOfRatios)",
  )
  const models = join(copy, 'src-shared/models/registry.ts')
  writeFileSync(
    models,
    "import machine from './kinds/machine'\n" + read(models).replace('ModelKind[] = [', '$&machine, '),
  )
  const { simulate } = await import(join(copy, 'test/support/simulate.ts'))
  const [up, down] = [0.25, 1].map((rate) => ({ law: 'exponential', rate }))
  const { row } = simulate({
    question: 'steady-state',
    model: { type: 'machine', up, down },
    estimators: ['finish-cycle', 'mean-of-ratios'],
    budgets: [1000],
    replications: 2000,
  })
  // For exponentials with means 4 and 1, E[U/(U + D)] = 4/3 − (4/9) ln 4.
  for (const [id, mean] of Object.entries({ 'finish-cycle': 0.8, 'mean-of-ratios': 4 / 3 - (4 / 9) * Math.log(4) })) {
    expect(Math.abs(row(id).mean - mean), id).toBeLessThan(4 * row(id).meanSe)
  }
})
