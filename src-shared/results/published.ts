/** What the source papers report, each with the design that it holds for. */
import costlyMean from '../../examples/costly-mean.json'
import mdInfinity from '../../examples/discounted-md-infinity.json'
import heldLevelSpread from '../../examples/held-level-spread.json'
import heldLevel from '../../examples/held-level.json'
import mm1Number from '../../examples/mm1-number.json'
import mm1 from '../../examples/mm1.json'
import mm1k from '../../examples/mm1k.json'
import network from '../../examples/network.json'
import rareEvent from '../../examples/reciprocal-rare-event.json'
import rarePilot from '../../examples/reciprocal-rare-pilot.json'
import { mdInfinityFigures } from '../questions/discounted/exact/md-infinity'

export interface PublishedFigure {
  estimator: string
  budget: number
  value: number
  /** Its standard error, if the paper simulated it. */
  se?: number
  /** Tare's own formula for it, where the paper's figure is a rounded formula. */
  exact?: number
}

export interface Publication {
  source: string
  design: object
  measure: 'mean' | 'mse' | 'costRelativeVariance'
  /** The paper prints no numbers, so the figures are its formulas, evaluated. */
  isFormula?: true
  note?: string
  figures: PublishedFigure[]
}

/** Each row alternates a mean and its standard error, in thousandths, budget by budget. */
const simulated = (budgets: number[], rows: Record<string, number[]>): PublishedFigure[] =>
  Object.entries(rows).flatMap(([estimator, row]) =>
    budgets.map((budget, at) => ({ estimator, budget, value: row[2 * at], se: row[2 * at + 1] / 1000 })),
  )

const evaluated = (budgets: number[], rows: Record<string, (t: number) => number>): PublishedFigure[] =>
  Object.entries(rows).flatMap(([estimator, at]) => budgets.map((budget) => ({ estimator, budget, value: at(budget) })))

/** Service time, discount rate, budget; the printed MSEs of the three estimators. */
const DISCOUNTED_TABLE = [
  [0.2, 0.003, 1e5, 0.17, 10.3, 0.044],
  [1, 0.3, 1e5, 3.5e-4, 4.71e-4, 9.22e-5],
  [10, 0.03, 1e7, 0.045, 0.37, 2.75],
  [20, 0.3, 1e11, 5.22e-8, 3.45e-8, 8.94e-2],
  [20, 0.03, 1e8, 1.6e-2, 0.14, 18289.9],
]

function discountedRow([serviceTime, discount, budget, ...printed]: number[]): Publication {
  const exact = mdInfinityFigures({ arrivalRate: 1, serviceTime, discount }, budget)
  const { cost: cycle } = exact.regenerative
  const service = { law: 'deterministic', value: serviceTime }
  return {
    source: 'Fox and Glynn 1989, Table 1',
    design: { ...mdInfinity, discount, model: { ...mdInfinity.model, service } },
    measure: 'mse',
    note: [
      "The paper prints rounded large-budget formulas, so a gap is taken to Tare's formula. In rows 1, 2 and 4 the printed figure for randomized disagrees with exact integration.",
      ...(cycle > budget
        ? ['A mean cycle outlasts this budget, so no simulation can meet the formula for regenerative.']
        : []),
    ].join(' '),
    figures: (['truncated', 'randomized', 'regenerative'] as const).map((estimator, at) => ({
      estimator,
      budget,
      value: printed[at],
      exact: exact[estimator].mse,
    })),
  }
}

/** MSE = σ²/t + c/t², with each estimator's c from the theorems. */
function expansion(
  where: string,
  design: object,
  budgets: number[],
  sigma2: number,
  c: Record<string, number>,
): Publication {
  const mseOf = (estimator: string) => (t: number) => sigma2 / t + c[estimator] / t ** 2
  return {
    source: `Awad and Glynn 2007, ${where}`,
    design,
    measure: 'mse',
    isFormula: true,
    note: 'The paper has no table: these are its second-order expansions, evaluated for this model.',
    figures: evaluated(budgets, Object.fromEntries(Object.keys(c).map((estimator) => [estimator, mseOf(estimator)]))),
  }
}

/**
 * A unit normal level on gamma cycles of rate 1, for which Eτ = k, Eτ² = k(k + 1) and Eτ³ = k(k + 1)(k + 2).
 * With r = Eτ²/2Eτ, finish-cycle has c = −σ²r, and time-average c = σ²r − ⅔ E[Z²τ]/Eτ.
 */
function heldLevelExpansion(example: typeof heldLevel | typeof heldLevelSpread, shape: number): Publication {
  const isSpread = 'spread' in example.model
  const [sigma2, z2Tau] = isSpread ? [1 / shape, 1] : [shape + 1, (shape + 1) * (shape + 2)]
  const sigma2R = (sigma2 * (shape + 1)) / 2
  const model = { ...example.model, length: { ...example.model.length, shape } }
  return expansion(`Example ${isSpread ? 4.4 : 4.3}`, { ...example, sweep: undefined, model }, [160], sigma2, {
    'time-average': sigma2R - (2 / 3) * z2Tau,
    'finish-cycle': -sigma2R,
  })
}

/** Theorem 1 for a Bernoulli Z of mean z: the mean number of draws, 1/p − 1, times the relative variance. */
function reciprocalCost(w: number, z: number): number {
  const p = 1 - Math.sqrt(1 - 2 * w * z + w * w * z)
  return (1 / p - 1) * (((w * z) / p) ** 2 - 1)
}

export const publications: Publication[] = [
  {
    source: 'Glynn and Heidelberger 1992, Table I',
    design: mm1,
    measure: 'mean',
    note: 'The paper prints no formula for its last row; glynn-running is the form inferred from the figures.',
    figures: simulated([500, 1000, 2500, 5000, 10000], {
      'time-average': [7.319, 22, 8.049, 30, 8.614, 23, 8.796, 17, 8.891, 18],
      completed: [5.618, 15, 7.061, 24, 8.238, 22, 8.615, 17, 8.8, 17],
      'at-least-one': [5.646, 16, 7.063, 24, 8.238, 22, 8.615, 17, 8.8, 17],
      'finish-cycle': [8.113, 25, 8.584, 32, 8.893, 24, 8.956, 18, 8.971, 18],
      jackknife: [6.796, 25, 8.123, 37, 8.848, 29, 8.943, 20, 8.97, 19],
      'glynn-running': [8.211, 32, 8.611, 38, 8.883, 26, 8.945, 18, 8.971, 18],
    }),
  },
  {
    source: 'Glynn and Heidelberger 1992, Table II',
    design: network,
    measure: 'mean',
    figures: simulated([500, 1000, 2000, 4000], {
      'time-average': [7.62, 25, 7.819, 28, 7.943, 28, 7.943, 29],
      completed: [6.926, 31, 7.628, 30, 7.885, 29, 7.917, 30],
      'at-least-one': [7.09, 28, 7.639, 29, 7.885, 29, 7.917, 30],
      'finish-cycle': [7.87, 24, 7.969, 27, 8.004, 28, 7.977, 29],
      jackknife: [7.86, 46, 8.054, 41, 8.049, 33, 7.991, 31],
    }),
  },
  ...DISCOUNTED_TABLE.map(discountedRow),
  {
    source: 'Glynn and Heidelberger 1990, exact bias formulas',
    design: costlyMean,
    measure: 'mean',
    isFormula: true,
    note: 'The paper has no table: these are its formulas, evaluated for this model.',
    figures: evaluated([1, 2, 5, 20], {
      completed: (t) => 1 - (1 + t) * Math.exp(-t),
      'at-least-one': () => 1,
      'first-twice': () => 1,
    }),
  },
  expansion('Theorems 3.1, 4.2 and 4.5', mm1k, [100, 160, 320, 1000], 4.453045772, {
    'time-average': -10.35207222,
    completed: 5.970061834,
    'finish-cycle': -16.65137422,
  }),
  expansion('the queue of Example 2.7', mm1Number, [1000], 24, {
    'time-average': -384,
    completed: -448,
    'finish-cycle': -96,
  }),
  ...heldLevel.sweep['model.length.shape'].map((shape) => heldLevelExpansion(heldLevel, shape)),
  heldLevelExpansion(heldLevelSpread, heldLevelSpread.model.length.shape),
  ...rareEvent.sweep.w.map((w): Publication => ({
    source: 'Moka, Kroese and Juneja 2019, Figure 1',
    design: { ...rareEvent, sweep: undefined, w },
    measure: 'costRelativeVariance',
    isFormula: true,
    note: 'The paper draws a curve: this is its formula at this w. The estimates have heavy tails, so the error is rough.',
    figures: evaluated(rareEvent.budgets, { taylor: () => reciprocalCost(w, rareEvent.model.law.p) }),
  })),
  {
    source: 'Moka, Kroese and Juneja 2019, the example after Theorem 3',
    design: rarePilot,
    measure: 'costRelativeVariance',
    note: 'This is no stable target: after about 0.35% of pilots the variance is infinite, so repeats differ widely.',
    figures: [{ estimator: 'taylor-pilot', budget: 20000, value: 3969.75 }],
  },
]
