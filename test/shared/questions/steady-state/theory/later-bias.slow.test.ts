import gammaln from '@stdlib/math-base-special-gammaln'
import { expect, test } from 'vitest'
import { Estimate } from '../../../../../src-shared/math/statistics/estimate'
import { createBlock } from '../../../../../src-shared/models/block'
import { biasOrder, expand } from '../../../../../src-shared/questions/contract/predict'
import { pathEstimators } from '../../../../../src-shared/questions/steady-state/estimators/registry'
import { observePath } from '../../../../../src-shared/questions/steady-state/observer'
import { plan } from '../../../../../src-shared/work/advice/plan'
import { simulate } from '../../../../support/simulate'
import { design, mm1k, rowOf, theoryOf, threePaths } from '../../../../support/theory'

const known = pathEstimators.filter(({ id }) => !['mser-5', 'fixed-warm-up', 'first-crossing'].includes(id))
const estimators = known.map(({ id }) => id)
const CYCLES = [[0], [0, 2, 1], [0, 1, 5, 4, 1, 3]]
const CHANCES = [0.5, 0.3, 0.2]

/** No estimator depends on the order of the finished cycles, so their counts and the cut cycle give every outcome. */
function exactBiases(budget) {
  const block = createBlock()
  const settings = { shape: 'counted', regenerates: true, confidence: 0.95, warmUp: 0, noCycle: 'zero' }
  const path = { restart() {}, advance: () => block }
  const observe = observePath(path, { ...settings, budgets: [budget], estimators: known })
  const estimates = known.map(() => new Estimate())
  const biases = known.map(() => 0)
  function visit(counts, cut) {
    const ways = gammaln(counts[0] + counts[1] + counts[2] + 1)
    const log = counts.reduce((sum, n, k) => sum + n * Math.log(CHANCES[k]) - gammaln(n + 1), ways)
    if (log < -36) return
    block.length = 0
    for (const k of [...counts.flatMap((n, k) => Array(n).fill(k)), cut, 0]) {
      CYCLES[k].forEach((value, i) => {
        block.values[block.length] = value
        block.ends[block.length++] = +(i === CYCLES[k].length - 1)
      })
    }
    observe([estimates])
    estimates.forEach(({ value }, e) => (biases[e] += CHANCES[cut] * Math.exp(log) * (value - 37 / 26)))
  }
  for (const [cut, { length }] of CYCLES.entries()) {
    for (let spent = budget; spent > budget - length; spent--) {
      for (let long = 0; 6 * long <= spent; long++) {
        for (let middle = 0; 6 * long + 3 * middle <= spent; middle++) {
          visit([spent - 6 * long - 3 * middle, middle, long], cut)
        }
      }
    }
  }
  return biases
}

test('on an integer clock, each coefficient of the bias is the limit of exact biases', () => {
  const { estimators: rows } = theoryOf(threePaths, { estimators })
  const [short, long] = [200, 400].map((budget) => ({ budget, biases: exactBiases(budget) }))
  rows.forEach((row, e) => {
    const order = ['bias1', 'bias2', 'bias3'].findLastIndex((name) => row[name]) + 1
    const [first, second] = [short, long].map(
      ({ budget, biases }) => (biases[e] - expand(row, budget).bias) * budget ** order,
    )
    // Richardson's extrapolation leaves an error of order 1/t² in the last known coefficient.
    expect(Math.abs(2 * second - first), row.estimator).toBeLessThan(0.01 * Math.abs(row[`bias${order}`]))
  })
}, 30_000)

test('on a continuous clock, the 1/t² biases match paired measurements', () => {
  const budget = 150
  const theory = theoryOf(mm1k, { estimators })
  const { pair } = simulate(design(mm1k, { estimators, budgets: [budget], replications: 200_000 }))
  const bias = (estimator) => expand(rowOf(theory, estimator), budget).bias
  for (const [estimator, baseline] of [
    ['tin', 'completed'],
    ['beale', 'completed'],
    ['jackknife', 'completed'],
    ['glynn', 'time-average'],
    ['glynn-running', 'glynn'],
  ]) {
    const { mean, meanSe } = pair(estimator, baseline)
    const [own, other] = [estimator, baseline].map((name) => rowOf(theory, name).bias2 / budget ** 2)
    // The next term is about Eτ³/Eτ²/t, or a tenth, of this one.
    const slack = 4 * meanSe + 0.1 * Math.abs(own - other)
    expect(Math.abs(mean - (bias(estimator) - bias(baseline))), estimator).toBeLessThan(slack)
    expect(slack, estimator).toBeLessThan(0.5 * Math.abs(own - other))
  }
}, 60_000)

test('every estimator with an expansion gets a run length, and the corrected one the shortest', () => {
  const theory = theoryOf(mm1k, { estimators })
  const { runs } = plan(theory, { processors: 1e9, confidence: 0.95 })
  for (const { coverage } of runs) expect(coverage).toBeGreaterThanOrEqual(0.94)
  expect(runs.toSorted((a, b) => a.length - b.length)[0].estimator).toBe('finish-cycle-corrected')
  expect(theory.estimators.map(biasOrder)).toEqual([1, 1, 1, 2, 3, 2, 2, 2, 1, 2, 2])
})
