import { expect, it } from 'vitest'
import { createStreams } from '../../../../src-shared/math/random/streams'
import { tallyOf } from '../../../../src-shared/work/experiment/tally'
import { OUTCOME_FIELDS, tallyOfRows } from '../../../../src-shared/work/experiment/tally-rows'

it.each([
  [1, 1, 0.2],
  [1, 3000, NaN],
  [3, 2, 0.2],
  [9, 500, 0.2],
  [64, 30, 0.2],
])(
  'tallies %d estimators over %d replications with truth %d as tallyOf does, to the bit',
  (estimators, count, truth) => {
    const normals = createStreams('tally').source('outcomes').normals()
    const sometimes = (odd, usual) => (normals.next() > 1 ? odd : usual)
    const outcomes = Array.from({ length: estimators }, (_, e) => {
      // The third estimator always fails.
      const values = Float64Array.from({ length: count }, () => (e === 2 ? NaN : sometimes(NaN, normals.next())))
      return {
        values,
        lows: values.map((value) => sometimes(-Infinity, sometimes(NaN, value - 1))),
        highs: values.map((value) => sometimes(Infinity, value + normals.next() ** 2)),
        costs: values.map(() => 1e6 + normals.next()),
        empties: values.map(() => sometimes(1, 0)),
      }
    })
    const rows = Float64Array.from({ length: count * estimators * OUTCOME_FIELDS }, (_, at) => {
      const cell = Math.floor(at / OUTCOME_FIELDS)
      return Object.values(outcomes[cell % estimators])[at % OUTCOME_FIELDS][Math.floor(cell / estimators)]
    })
    expect(tallyOfRows(rows, estimators, truth)).toEqual(tallyOf(outcomes, truth))
  },
)
