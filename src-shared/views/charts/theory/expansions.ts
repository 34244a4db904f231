import { holdsFrom, knowsLeadingBias, predict } from '../../../questions/contract/predict'
import type { EstimatorTheory, Theory } from '../../../questions/contract/theory'
import { predictedCoverage } from '../../../work/advice/plan'
import { pairOf } from '../../../work/experiment/results'
import type { ExperimentRun } from '../../../work/experiment/run'
import type { Measured, Overlay } from './overlay'

const scaled = (value: number | null, se: number | null, n: number, factor: number): Measured | null =>
  value === null ? null : { value: value * factor, se: se === null ? null : se * factor, n }

/** The figures that put each term of the expansions to the test. */
export function overlaysOf(run: ExperimentRun, scenario: number, theory: Theory, baseline?: string): Overlay[] {
  const { confidence } = run.design
  const processors = Number(run.scenarios[scenario].parameters.processors ?? run.design.processors)
  const results = run.results.filter((result) => result.scenario === scenario)
  const measure =
    (name: 'mse' | 'bias' | 'coverage', power = 0): Overlay['measured'] =>
    ({ estimator }, t) => {
      const result = results.find((row) => row.estimator === estimator && row.budget === t)
      const figure = result ? scaled(result[name], result[`${name}Se`], result.n, t ** power) : null
      return figure && name === 'coverage' ? { ...figure, bar: [result!.coverageLow!, result!.coverageHigh!] } : figure
    }
  const biased = theory.estimators.filter((row) => row.bias1 !== null)
  const overlays: Overlay[] = [
    {
      id: 'theory-mse',
      title: 'MSE against theory',
      caption: 'Lower is better.',
      figure: 'MSE',
      log: true,
      rows: theory.estimators,
      measured: measure('mse'),
      predicted(row, { mse, bias }) {
        if (mse === null || processors === 1) return mse
        return bias === null || !knowsLeadingBias(row) ? null : bias ** 2 + (mse - bias ** 2) / processors
      },
    },
    {
      id: 'theory-bias',
      title: 'The 1/t term of the bias',
      caption: 't × bias tends to the coefficient b, which is 0 for a low-bias estimator.',
      figure: 't × bias',
      rows: biased,
      measured: measure('bias', 1),
      predicted: (_, { bias, budget }) => (bias === null ? null : bias * budget),
    },
  ]
  if (processors > 1) {
    return overlays.concat({
      id: 'theory-coverage',
      title: `Coverage on ${processors} processors`,
      caption: 'Averaging runs narrows the interval and leaves the bias, so short runs lose coverage.',
      figure: 'Coverage',
      range: { min: 0, max: 1 },
      rows: biased.filter((row) => row.sigma2),
      measured: measure('coverage'),
      predicted: (row, { budget }) =>
        budget >= holdsFrom(row) && knowsLeadingBias(row)
          ? predictedCoverage(row, budget, { processors, confidence })
          : null,
    })
  }
  const rows = theory.estimators.filter((row) => row.mse2 !== null && row.sigma2 !== null)
  const named = (estimator?: string): EstimatorTheory | undefined => rows.find((row) => row.estimator === estimator)
  const base = named(baseline) ?? named('finish-cycle') ?? rows[0]
  if (!base) return overlays
  return overlays.concat(
    {
      id: 'theory-second-order',
      title: 'The 1/t² term of the MSE',
      caption:
        'What is left after σ²/t tends to the coefficient c. Its noise grows with t; paired differences have less.',
      figure: 't² × (MSE − σ²/t)',
      rows,
      measured(row, t) {
        const mse = measure('mse', 2)(row, t)
        return (
          mse && {
            ...mse,
            value: mse.value - row.sigma2! * t,
            se: mse.se && Math.hypot(mse.se, (row.sigma2Se ?? 0) * t),
          }
        )
      },
      predicted: (row, { mse, budget: t }) => t * t * mse! - row.sigma2! * t,
    },
    {
      id: 'theory-paired',
      title: `MSE less that of ${base.estimator}`,
      caption: `Both estimators read the same paths, so most noise cancels. Above 0, ${base.estimator} is the better.`,
      figure: 't² × MSE difference',
      rows: rows.filter((row) => row !== base),
      measured({ estimator }, budget) {
        const pair = pairOf(run.pairs, { scenario, budget, estimator, baseline: base.estimator })
        return pair ? scaled(pair.mse, pair.mseSe, pair.n, budget ** 2) : null
      },
      predicted(_, { mse, budget }) {
        const other = predict(base, budget)
        return other && budget ** 2 * (mse! - other.mse!)
      },
    },
  )
}
