import { expect, test } from 'vitest'
import { checkExperiment } from '../../../../src-shared/work/experiment/check'
import { openReplicator } from '../../../../src-shared/work/experiment/replicator'
import { expectWithin } from '../../../support/agreement'
import { simulate } from '../../../support/simulate'
import { design, mm1k, queue } from '../../../support/theory'

const waits = (load, changes) => design(queue(load, 'waiting-time'), changes)

// The expected figures are from an independent simulation, with a standard error of at most 0.007.
test.each([
  [0.6, 3000, 0.905, 0.937],
  [0.7, 1000, 0.847, 0.923],
  [0.9, 2000, 0.696, 0.845],
  [0.9, 10_000, 0.832, 0.913],
])(
  'finish-cycle on M/M/1 waits at load %s and %s customers covers %s, or %s if skewed',
  (load, budget, ...expected) => {
    for (const [k, interval] of [undefined, 'skewed'].entries()) {
      const changes = { estimators: ['finish-cycle'], budgets: [budget], replications: 2000, interval }
      const { coverage, coverageSe } = simulate(waits(load, changes)).row('finish-cycle')
      expectWithin(coverage, expected[k], Math.hypot(coverageSe, 0.007))
    }
  },
  60_000,
)

test.each([
  [0.7, 1000, 0.703, 0.905, 2.37],
  [0.7, 5000, 0.847, 0.93, 1.02],
  [0.9, 10_000, 0.736, 0.9, 7.86],
])(
  'on M/M/1 waits at load %s and %s customers, mser-5 covers %s and first-crossing %s or more',
  (load, budget, mser, least, width) => {
    const json = waits(load, { estimators: ['mser-5', 'first-crossing'], budgets: [budget], replications: 1500 })
    const { experiment, studies } = checkExperiment(json)
    const [replicate, truth] = [openReplicator(experiment), studies[0].exact()]
    const runs = Array.from({ length: 1500 }, (_, run) => structuredClone(replicate(run)[0]))
    const coverage = (e) => runs.filter((run) => run[e].low <= truth && truth <= run[e].high).length / runs.length
    const error = (share) => Math.hypot(Math.sqrt((share * (1 - share)) / runs.length), 0.006)
    expectWithin(coverage(0), mser, error(mser))
    expect(coverage(1)).toBeGreaterThan(least - 4 * error(least))
    const widths = runs.map(([, { low, high }]) => high - low).sort((a, b) => a - b)
    expect(widths[runs.length / 2]).toBeLessThan(1.2 * width)
  },
  60_000,
)

test('a skewed interval changes no estimate, and reaches further up on waits, for cycles, batches and processors', () => {
  const estimators = [
    'time-average',
    'completed',
    'finish-cycle-corrected',
    'jackknife',
    'glynn',
    'mser-5',
    'fixed-warm-up',
  ]
  for (const more of [
    { budgets: [3000] },
    { budgets: [100], processors: 40, estimators: [...estimators, 'coupled'] },
  ]) {
    const [plain, skewed] = [undefined, 'skewed'].map((interval) =>
      openReplicator(checkExperiment(waits(0.8, { estimators, interval, ...more })).experiment),
    )
    const leans = new Map()
    for (let run = 0; run < 30; run++) {
      const [before] = plain(run)
      for (const [e, { value, se, low, high }] of skewed(run)[0].entries()) {
        expect([value, se]).toEqual([before[e].value, before[e].se])
        leans.set(e, (leans.get(e) ?? 0) + (high - value - (value - low)) / (high - low) / 30)
      }
    }
    for (const lean of leans.values()) expect(lean).toBeGreaterThan(0.03)
  }
})

test('first-crossing deletes a far start on a clock of time, and covers', () => {
  const model = {
    ...mm1k,
    rates: [
      [0, 0.05, 0],
      [0, 0, 1],
      [0, 1, 0],
    ],
    reward: [10, 0, 1],
    regenerateAt: 1,
  }
  const { row } = simulate(
    design(model, { estimators: ['time-average', 'first-crossing'], budgets: [2000], replications: 1000 }),
  )
  expect(Math.abs(row('first-crossing').bias)).toBeLessThan(0.05 * row('time-average').bias)
  expectWithin(row('first-crossing').coverage, 0.95, Math.sqrt((0.95 * 0.05) / 1000))
})
