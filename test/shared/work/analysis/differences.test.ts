import { expect, test } from 'vitest'
import { analyzeFiles } from '../../../../src-main/import/output/read'
import { createStreams } from '../../../../src-shared/math/random/streams'
import { momentsOf, standardError } from '../../../../src-shared/math/statistics/moments'
import { recommendedOf } from '../../../../src-shared/work/analysis/analysis'
import { analysisOptions } from '../../../../src-shared/work/analysis/reading'
import { saved } from '../../../support/tables'

const compared = (lines, options) =>
  analyzeFiles([{ path: saved(lines.join('\n')), name: 'table' }], analysisOptions.parse(options))
function noise(count, seed) {
  const normals = createStreams(seed).source('noise').normals()
  return Array.from({ length: count }, () => normals.next())
}

test('groups that share replications get the paired t interval, whatever the order of their rows', async () => {
  const [common, own] = [noise(20, 'common'), noise(20, 'own')]
  const gaps = own.map((value) => 1 + value / 10)
  const rows = [
    ...common.map((value, run) => ['old', run, value]),
    ...common.map((value, run) => ['new', run, value + gaps[run]]).reverse(),
  ]
  const { differences } = await compared(['design,run,x', ...rows], { value: 'x', by: 'design', replication: 'run' })
  const moments = momentsOf(Float64Array.from(gaps))
  // R: qt(0.975, 19) is 2.093024.
  const high = expect.closeTo(moments.mean + 2.093024 * standardError(moments), 6)
  expect(differences).toMatchObject([
    { group: 'new', baseline: 'old', estimate: expect.closeTo(moments.mean, 12), high, paired: true, pairs: 20 },
  ])
})

test('groups with replications of their own are not paired, and their errors add in squares', async () => {
  const rows = noise(60, 'apart').map((value, run) => [run < 30 ? 'a' : 'b', run, value])
  const { groups, differences } = await compared(['design,run,x', ...rows], {
    value: 'x',
    by: 'design',
    replication: 'run',
  })
  const [a, b] = groups.map(({ analysis }) => recommendedOf(analysis))
  expect(differences).toMatchObject([{ estimate: b.estimate - a.estimate, se: Math.hypot(a.se, b.se), paired: false }])
})

test('both sides of a pair lose the longer warm-up', async () => {
  const rows = ['quick', 'slow'].flatMap((design) =>
    [0, 1, 2, 3, 4].flatMap((run) =>
      noise(200, `run ${run}`).map((value, i) => [design, run, design === 'slow' ? value + (i < 20 ? 50 : 2) : value]),
    ),
  )
  const { differences } = await compared(['design,run,x', ...rows], { value: 'x', by: 'design', replication: 'run' })
  expect(differences).toMatchObject([{ estimate: expect.closeTo(2, 12), se: expect.closeTo(0, 12), paired: true }])
})

test('two values of the same rows are paired by row', async () => {
  const own = noise(4000, 'own')
  const rows = noise(4000, 'common').map((value, i) => [100 * value, 100 * value + 1 + own[i]])
  const { differences } = await compared(['a,b', ...rows], { values: ['a', 'b'] })
  expect(differences).toMatchObject([{ group: 'b', baseline: 'a', paired: true, pairedBy: 'row' }])
  const [{ estimate, se, cut }] = differences
  expect(Math.abs(estimate - 1)).toBeLessThan(4 * se)
  // A standard error from 64 batches has relative error 0.09.
  expect(Math.abs(se * Math.sqrt(4000 - cut) - 1)).toBeLessThan(4 * 0.09)
})

test('with levels and several values, each value is compared only with itself', async () => {
  const rows = [0, 1, 2].flatMap((run) => [
    ['a', run, run, 10 * run],
    ['b', run, run + 1, 10 * run - 5],
  ])
  const options = { values: ['x', 'y'], by: 'design', replication: 'run' }
  expect((await compared(['design,run,x,y', ...rows], options)).differences).toMatchObject([
    { group: 'b', value: 'x', estimate: 1 },
    { group: 'b', value: 'y', estimate: -5 },
  ])
})
