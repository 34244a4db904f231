/** What the source papers report, each with the design that it holds for. */
import costlyMean from '../../examples/costly-mean.json'
import mdInfinity from '../../examples/discounted-md-infinity.json'
import mm1 from '../../examples/mm1.json'
import mm1k from '../../examples/mm1k.json'
import network from '../../examples/network.json'
import rareEvent from '../../examples/reciprocal-rare-event.json'
import rarePilot from '../../examples/reciprocal-rare-pilot.json'

export interface PublishedFigure {
  estimator: string
  budget: number
  value: number
  /** Its standard error, if the paper simulated it. */
  se?: number
  /** A recomputed value, where the printed one is in doubt. */
  corrected?: number
}

export interface Publication {
  source: string
  design: object
  measure: 'mean' | 'mse' | 'costRelativeVariance'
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

/** Service time, discount rate, budget; the printed MSEs of the three estimators; `randomized` recomputed. */
const DISCOUNTED_TABLE = [
  [0.2, 0.003, 1e5, 0.17, 10.3, 0.044, 14.8592],
  [1, 0.3, 1e5, 3.5e-4, 4.71e-4, 9.22e-5, 4.5239e-4],
  [10, 0.03, 1e7, 0.045, 0.37, 2.75],
  [20, 0.3, 1e11, 5.22e-8, 3.45e-8, 8.94e-2, 2.22272e-8],
  [20, 0.03, 1e8, 1.6e-2, 0.14, 18289.9],
]

/** σ²/t + c/t² for the M/M/1/3 chain. */
const chainMse = (c: number) => (t: number) => 4.453045772 / t + c / t ** 2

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
  ...DISCOUNTED_TABLE.map(([value, discount, budget, truncated, randomized, regenerative, corrected]): Publication => ({
    source: 'Fox and Glynn 1989, Table 1',
    design: { ...mdInfinity, discount, model: { ...mdInfinity.model, service: { law: 'deterministic', value } } },
    measure: 'mse',
    note: 'The paper gives rounded large-budget formulas. Where exact integration contradicts one, the gap is to the recomputed value.',
    figures: [
      { estimator: 'truncated', budget, value: truncated },
      { estimator: 'randomized', budget, value: randomized, corrected },
      { estimator: 'regenerative', budget, value: regenerative },
    ],
  })),
  {
    source: 'Glynn and Heidelberger 1990, exact bias formulas',
    design: costlyMean,
    measure: 'mean',
    note: 'The paper has no table: these are its formulas, evaluated for this model.',
    figures: evaluated(costlyMean.budgets, {
      completed: (t) => 1 - (1 + t) * Math.exp(-t),
      'at-least-one': () => 1,
      'first-twice': () => 1,
    }),
  },
  {
    source: 'Awad and Glynn 2007, Theorems 3.1, 4.2 and 4.5',
    design: mm1k,
    measure: 'mse',
    note: 'The paper has no table: these are its second-order expansions, evaluated for this chain.',
    figures: evaluated([100, 1000], {
      'time-average': chainMse(-10.35207222),
      completed: chainMse(5.970061834),
      'finish-cycle': chainMse(-16.65137422),
    }),
  },
  ...[
    [1, 5991.502],
    [0.1, 1135.922],
    [0.01, 1011.588],
  ].map(([w, value]): Publication => ({
    source: 'Moka, Kroese and Juneja 2019, Figure 1',
    design: { ...rareEvent, sweep: undefined, w },
    measure: 'costRelativeVariance',
    note: 'The paper draws a curve: this is its formula at this w. The estimates have heavy tails, so the error is rough.',
    figures: evaluated(rareEvent.budgets, { taylor: () => value }),
  })),
  {
    source: 'Moka, Kroese and Juneja 2019, the example after Theorem 3',
    design: rarePilot,
    measure: 'costRelativeVariance',
    note: 'This is no stable target: after about 0.35% of pilots the variance is infinite, so repeats differ widely.',
    figures: [{ estimator: 'taylor-pilot', budget: 20000, value: 3969.75 }],
  },
]
