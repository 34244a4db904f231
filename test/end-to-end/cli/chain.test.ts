import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { scratch } from '../../support/cli'
import { workbookOf } from '../../support/workbook'

it('writes an experiment that runs, from a transposed matrix', async () => {
  const { json, write, folder } = scratch()
  const out = join(folder, 'chain.json')
  // π = (1/4, 3/4), so state 1 has the shorter cycles, of 4/3 steps.
  const found = await json('chain', write('p.csv', '0,7;0,1\n0,3;0,9\n'), '--out', out)
  expect(found.experiment.model).toMatchObject({ type: 'dtmc', start: 1, regenerateAt: 1 })
  expect(found.cycleLength).toBeCloseTo(4 / 3, 12)
  const { mean, meanSe, truth } = (await json('run', out, '--replications', 1000)).results.at(-1)
  expect(truth).toBeCloseTo(0.75, 12)
  expect(Math.abs(mean - 0.75)).toBeLessThan(4 * meanSe)
})

it('takes a matrix from a sheet, and names a bad cell by its row', async () => {
  const { json, tare, folder } = scratch()
  const rows = (last) => [
    ['Weather; daily'],
    [],
    ['', 'sun', 'light rain'],
    ['sun', 0.7, 0.3],
    ['light rain', 0.1, last],
  ]
  writeFileSync(join(folder, 'p.xlsx'), workbookOf({ Good: rows({ formula: '1-B5', value: 0.9 }), Bad: rows('rest') }))
  expect((await json('chain', 'p.xlsx', '--sheet', 'good')).mean).toBeCloseTo(0.75, 12)
  expect((await tare('chain', 'p.xlsx', '--sheet', 'bad')).stderr).toContain('line 5: column 3 holds "rest"')
})

it('scales counts when it is asked to', async () => {
  const { json, tare, write } = scratch()
  const counts = write('counts.csv', '70,30\n20,180')
  expect(await tare('chain', counts)).toMatchObject({ code: 2, stderr: expect.stringContaining('--normalize') })
  expect((await json('chain', counts, '--normalize')).mean).toBeCloseTo(0.75, 12)
})

it('names the closed classes of a chain with no single steady state', async () => {
  const { tare, write } = scratch()
  expect(await tare('chain', write('p.csv', '1 0 0\n.5 0 .5\n0 0 1'))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('{0}, {2}'),
  })
})

describe.skipIf(!process.env.TARE_SAMPLES)('files from other tools', () => {
  const sample = (name) => join(process.env.TARE_SAMPLES, name)

  it("solves PRISM's stiff cluster", async () => {
    const { json } = scratch()
    const files = ['prism_cluster.tra', 'prism_cluster.lab', 'prism_cluster1.srew'].map(sample)
    const found = await json('chain', ...files)
    expect(found).toMatchObject({ states: 276, experiment: { model: { type: 'ctmc', start: 263 } } })
    expect(found.mean).toBeCloseTo(99.87558935, 7)
    expect((await json('chain', ...files, '--reward', 'init')).mean).toBeCloseTo(0.9915409646, 9)
  })

  it("names the three closed classes of PRISM's lecture example", async () => {
    const ended = await scratch().tare('chain', sample('prism_lec3.tra'), sample('prism_lec3.srew'))
    expect(ended).toMatchObject({ code: 2, stderr: expect.stringContaining('3 closed classes, {2, 5}, {3}, {4}') })
  })

  it.each([0.121866018, 0.06653286146, 0.04159210492].map((p, n) => [n, p]))(
    'transposes cage5, where state %d has probability %d',
    async (n, p) => {
      expect((await scratch().json('chain', sample('mm_cage5.mtx'), '--reward', `n == ${n}`)).mean).toBeCloseTo(p, 9)
    },
  )
})
