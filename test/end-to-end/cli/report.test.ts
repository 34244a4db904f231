import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { read, utils } from '@e965/xlsx'
import { expect, test } from 'vitest'
import which from 'which'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'

const NAME = '=1+1 <b>σ²</b> | \\bye 50% & $x_1 é 日'
const design = example('mm1k', {
  name: NAME,
  estimators: ['time-average', 'jackknife'],
  budgets: [10, 100],
  replications: 200,
  confidence: 0.9,
})

async function withRun(own = design) {
  const place = scratch()
  const run = await place.json('run', place.write('design.json', own))
  const make = async (command, out, ...ids) => {
    await place.json(command, ...(ids.length ? ids : [run.id]), '--out', out)
    return readFileSync(join(place.folder, out))
  }
  const tool = (name, ...args) => execFileSync(name, args, { cwd: place.folder, encoding: 'utf8' })
  return { ...place, run, make, tool }
}

const has = (tool) => which.sync(tool, { nothrow: true })

test('HTML and Markdown stand alone, keep a name as text, and hold a design that gives the same results', async () => {
  const { make, json, write, run } = await withRun()
  const markdown = String(await make('report', 'a.md'))
  expect(markdown).toContain('\\<b\\>σ²\\</b\\> \\| \\\\bye')
  expect(markdown.match(/data:image\/svg/g)).toHaveLength(2)
  const again = await json('run', write('again.json', markdown.match(/^```\n(\{\n.*?\n\})\n```/ms)![1]))
  expect(again.results).toEqual(run.results)
  const html = String(await make('report', 'a.html', 1, '--sections', 'all'))
  expect(html).not.toMatch(/<b>σ|<script|src=|href="http/)
  for (const part of [
    'Contents',
    '90% intervals',
    'Jackknifing under',
    'Zip plot of jackknife',
    'Path of replication 0',
    'Seed: 2007',
  ])
    expect(html).toContain(part)
})

test.skipIf(!has('pdftotext'))(
  'the usual PDF is four pages at most, answers on the first, and tells how to print what its fonts lack',
  async () => {
    const { make, tool, tare } = await withRun({
      ...example('mm1k'),
      name: NAME,
      budgets: [10, 100, 1000],
      replications: 1000,
    })
    await make('report', 'a.pdf')
    const pages = tool('pdftotext', 'a.pdf', '-')
      .split('\f')
      .slice(0, -1)
      .map((page) => page.replace(/\s+/g, ' '))
    expect(pages.length).toBeLessThanOrEqual(4)
    for (const part of [
      '<b>σ²</b>',
      '[U+65E5]',
      'Which estimator has',
      'A Markov chain',
      '(Figure 1).',
      'Figure 1. MSE',
    ])
      expect(pages[0]).toContain(part)
    for (const part of ['derived, not proved', 'tare run design.json', 'export the report as HTML'])
      expect(pages.join(' ')).toContain(part)
    expect((await tare('report', 1, '--out', 'a.pdf', '--sections', 'method')).stdout).toContain(
      'export the report as HTML',
    )
  },
)

test.skipIf(!has('pdflatex'))(
  'the LaTeX of a run and of a comparison compiles, with nothing past the margin',
  async () => {
    const { make, tool, json } = await withRun()
    await json('run', 'design.json', '--replications', 300)
    for (const words of [
      [1, '--sections', 'theory,results,tables,method,reproduce'],
      [1, 2],
    ]) {
      await make('report', 'a.tex', ...words)
      expect(tool('pdflatex', '-halt-on-error', '-interaction=nonstopmode', 'a.tex')).not.toContain('Overfull \\hbox')
    }
  },
)

test('exports hold every row unrounded, and no formula', async () => {
  const { make, run } = await withRun()
  const [header, ...lines] = String(await make('export', 'a.csv'))
    .trim()
    .split('\r\n')
    .map((line) => line.split(','))
  expect(lines.map((line) => Number(line[header.indexOf('mse')]))).toEqual(run.results.map(({ mse }) => mse))
  expect([lines[0][1], lines[0].at(-1)]).toEqual([`'${NAME}`, '0.9'])
  const [row] = utils.sheet_to_json(read(await make('export', 'a.xlsx')).Sheets.Results)
  expect(row).toMatchObject({ name: NAME, mse: run.results[0].mse })
  expect(JSON.parse(String(await make('export', 'a.json')))[0].results).toMatchObject(
    run.results.map(({ mse }) => ({ mse })),
  )
})

test('a bundle brings a run whole into another database, and a bad one adds nothing', async () => {
  const { make, json, tare, folder } = await withRun()
  const packed = await make('export', 'a.tare')
  const other = ['--db', 'other.sqlite']
  const bundle = JSON.parse(String(gunzipSync(packed)))
  const broken = { ...bundle.runs[0], runs: [{ ...bundle.runs[0].runs[0], design: '{' }] }
  const pack = (changes) => gzipSync(JSON.stringify({ ...bundle, ...changes }))
  for (const [content, reason] of [
    [packed.subarray(0, 200), 'not a whole Tare bundle'],
    [pack({ format: 99 }), 'upgrade Tare'],
    [pack({ runs: [bundle.runs[0], broken] }), 'damaged'],
  ] as const) {
    writeFileSync(join(folder, 'bad.tare'), content)
    expect(await tare('import', 'bad.tare', ...other)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(reason),
    })
  }
  expect(await json('list', ...other)).toEqual([])
  const [{ id }] = await json('import', 'a.tare', ...other)
  await json('export', id, '--out', 'b.tare', ...other)
  expect(JSON.parse(String(gunzipSync(readFileSync(join(folder, 'b.tare')))))).toEqual(bundle)
})

test('bad requests exit with 2 and say what to mend', async () => {
  const { tare } = await withRun()
  for (const [line, reason] of [
    ['report 1 --out a.doc', '.html, .pdf'],
    ['report 1 --out a.pdf --sections chart', 'charts'],
    ['export 1 --out missing/a.csv', 'cannot write'],
    ['compare 1', 'at least two'],
    ['compare 1 1', 'listed twice'],
    ['compare 1 9', '9'],
  ]) {
    expect(await tare(...line.split(' '))).toMatchObject({ code: 2, stderr: expect.stringContaining(reason) })
  }
})
