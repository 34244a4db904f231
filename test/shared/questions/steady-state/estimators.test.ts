import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { mserCut } from '../../../../src-shared/math/statistics/batch-means'
import { Estimate } from '../../../../src-shared/math/statistics/estimate'
import { pathEstimators } from '../../../../src-shared/questions/steady-state/estimators/registry'
import { observePath } from '../../../../src-shared/questions/steady-state/observer'

const sum = (values) => values.reduce((total, value) => total + value, 0)

/** Every estimator's answer on a path that repeats `cycles`, each a list of values or of [value, weight, cost]. */
function observe(cycles, budgets, { shape = 'counted', blockLength = 3, ...plan } = {}) {
  const steps = cycles.flatMap((cycle) =>
    cycle.map((step, i) => ({ step: [step].flat(), end: +(i === cycle.length - 1) })),
  )
  let at = 0
  const advance = () => {
    const next = Array.from({ length: blockLength }, () => steps[at++ % steps.length])
    const [values, weights, costs] = [0, 1, 2].map((k) => Float64Array.from(next, ({ step }) => step[k]))
    return { length: blockLength, values, weights, costs, ends: Uint8Array.from(next, ({ end }) => end) }
  }
  const estimates = budgets.map(() => pathEstimators.map(() => new Estimate()))
  const defaults = { delayed: false, regenerates: true, confidence: 0.95, warmUp: 0.1, noCycle: 'zero' }
  observePath(
    { restart() {}, advance },
    { ...defaults, shape, budgets, estimators: pathEstimators, ...plan },
  )(estimates)
  return estimates.map((row) => Object.fromEntries(pathEstimators.map(({ id }, e) => [id, row[e]])))
}

describe('worked by hand', () => {
  const cycles = [[0], [0, 2, 1], [0, 1, 5, 4, 1, 3]]

  test('an integer clock, with the budget inside the third cycle', () => {
    const [seen] = observe(cycles, [7], { warmUp: 3 / 7 })
    const glynn = 9 / 7 + (7 - (9 / 7) * 7) / 49
    const expected = {
      'time-average': 9 / 7,
      completed: 3 / 4,
      'at-least-one': 3 / 4,
      'finish-cycle': 17 / 10,
      // Z = −1.7, −2.1, 3.8 and S₁ = 1, 6, 21.
      'finish-cycle-corrected': 1.7 + (6.55 - 1.48 * 2.8) / 49,
      jackknife: 2 * 0.75 - (1 + 0) / 2,
      tin: 0.75 - ((2 / 7) * (0.75 * 2 - 3)) / 4,
      beale: (1.5 + 3 / 4) / (2 + 2 / 4),
      glynn,
      'glynn-running': glynn + 17 / 49,
      'fixed-warm-up': 7 / 4,
      'mser-5': 3 / 5,
    }
    for (const [id, value] of Object.entries(expected)) expect(seen[id].value, id).toBeCloseTo(value, 12)
    expect(seen['finish-cycle'].cost).toBe(10)
    const k = 1.959963984540054 ** 2 / 2
    expect(seen.fieller.value).toBeCloseTo((1.5 * 2 - k * 3) / (4 - k * 2), 9)
    const [wider] = observe(cycles, [7], { confidence: 0.99 })
    expect(wider.fieller).toMatchObject({ value: NaN, low: -Infinity, high: Infinity })
    // R: qt(0.975, 1)
    expect((seen.completed.high - 0.75) / seen.completed.se).toBeCloseTo(12.7062047, 6)
  })

  test('a cycle that ends on the budget is finished, and finish-cycle takes one more', () => {
    const [seen] = observe(cycles, [4])
    expect([seen.completed.value, seen['finish-cycle'].cost]).toEqual([0.75, 10])
  })

  test('the time average stops inside a held step', () => {
    const [seen] = observe(
      [
        [
          [0, 1],
          [2, 3],
        ],
      ],
      [6.5],
      { shape: 'held' },
    )
    const average = (6 + 2 * 1.5) / 6.5
    expect(seen['time-average'].value).toBeCloseTo(average, 12)
    expect(seen['glynn-running'].value).toBeCloseTo(average + (15 - 8 * average + 5.25) / 6.5 ** 2, 12)
  })

  test('no finished cycle gives 0, or the time average if asked, and is counted', () => {
    const long = [[4, 6, 20]]
    const [seen] = observe(long, [2])
    expect(seen.jackknife).toMatchObject({ value: 0, empty: true, low: NaN })
    expect(seen['at-least-one']).toMatchObject({ value: 10, cost: 3 })
    expect(observe(long, [2], { noCycle: 'time-average' })[0].tin.value).toBe(5)
  })

  test('a delay counts against the budget and in the time average, but is no cycle', () => {
    const [early, late] = observe(
      [
        [9, 9],
        [0, 2],
        [0, 4, 8],
      ],
      [1, 5],
      { delayed: true },
    )
    expect(early['finish-cycle']).toMatchObject({ value: 1, cost: 4 })
    expect([late['time-average'].value, late.completed.value, late['finish-cycle'].value]).toEqual([4, 1, 14 / 5])
  })

  test('a general step is seen once its cost is paid', () => {
    const [seen] = observe(
      [
        [
          [3, 1, 2],
          [5, 1, 2],
        ],
      ],
      [7],
      { shape: 'general' },
    )
    expect([seen['time-average'].value, seen['finish-cycle'].cost]).toEqual([11 / 3, 8])
  })

  test('MSER deletes a start-up stretch, and is not drawn to tied last values', () => {
    const rewards = Float64Array.from([50, 30, 1, 2, 1, 2, 1, 2, 7, 7])
    expect(mserCut({ rewards, weights: new Float64Array(10).fill(1) }, 10)).toBe(2)
  })
})

describe('on random cycles', () => {
  const someCycles = fc.array(fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 4 }), {
    minLength: 12,
    maxLength: 40,
  })
  const holds = (predicate) => fc.assert(fc.property(someCycles, predicate), { seed: 1, numRuns: 60 })
  const ratio = (cycles) => sum(cycles.flat()) / cycles.flat().length
  const deltaSe = (cycles, r = ratio(cycles), n = cycles.length) =>
    Math.sqrt(sum(cycles.map((c) => (sum(c) - r * c.length) ** 2)) / (n - 1) / n) / (cycles.flat().length / n)

  test('the one-pass formulas agree with the definitions', () =>
    holds((cycles) => {
      const n = cycles.length
      const [seen] = observe(cycles, [cycles.flat().length])
      const pseudo = cycles.map((_, i) => n * ratio(cycles) - (n - 1) * ratio(cycles.toSpliced(i, 1)))
      const mean = sum(pseudo) / n
      expect(seen.jackknife.value).toBeCloseTo(mean, 9)
      expect(seen.jackknife.se).toBeCloseTo(Math.sqrt(sum(pseudo.map((x) => (x - mean) ** 2)) / (n - 1) / n), 6)
      expect(seen.completed.se).toBeCloseTo(deltaSe(cycles), 9)
      expect(seen['finish-cycle'].se).toBeCloseTo(deltaSe([...cycles, cycles[0]]), 6)
      for (const end of [seen.fieller.low, seen.fieller.high]) {
        const residuals = cycles.map((c) => sum(c) - end * c.length)
        const centre = sum(residuals) / n
        const variance = sum(residuals.map((z) => (z - centre) ** 2)) / (n - 1)
        expect(centre ** 2).toBeCloseTo((1.959963984540054 ** 2 * variance) / n, 6)
      }
    }))

  test('neither block length nor other budgets change an answer', () =>
    holds((cycles) => {
      expect(observe(cycles, [5, 60, 90], { blockLength: 1 })[1]).toEqual(observe(cycles, [60], { blockLength: 64 })[0])
    }))

  test('small differences survive values near 1e9', () =>
    holds((cycles) => {
      const [plain, shifted] = [0, 1e9].map(
        (offset) =>
          observe(
            cycles.map((c) => c.map((x) => offset + x / 64)),
            [5000],
          )[0],
      )
      // Rounding can move the first crossing by a block, and with it a little of the run.
      const [{ value, se }, far] = [plain['first-crossing'], shifted['first-crossing']]
      expect(Math.abs(far.value - 1e9 - value)).toBeLessThan(1e-5 + 4 * se)
      // glynn-running is not shift-invariant by its definition.
      for (const { id } of pathEstimators.filter(({ id }) => id !== 'glynn-running' && id !== 'first-crossing')) {
        expect(Math.abs(shifted[id].value - 1e9 - plain[id].value), id).toBeLessThan(1e-5)
        expect(Math.abs(shifted[id].se - plain[id].se), id).toBeLessThan(1e-6)
      }
    }))
})
