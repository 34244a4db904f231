/**
 * The difference of two single answers, each from an estimate or an analysis. With h the half-width of each one's
 * Student interval, that of the difference is √(h_a² + h_b²) if they are independent, which keeps each side's degrees
 * of freedom. Answers from the same streams or file have a correlation that nothing stored can measure, and h_a + h_b
 * holds whatever it is.
 */
import { studentCritical } from '../../math/statistics/quantiles'
import { recommendedOf, type AnalysisRun, type Answer } from '../../work/analysis/analysis'
import type { Run } from '../../work/experiment/run'
import type { EstimateRun } from '../../work/live/run'
import { UNKNOWN_GAP, type Difference, type Gap, type Place } from './differences'

export interface RunAnswer extends Answer {
  run: Run
  quantity: string
  /** The replications or rows behind it. */
  n: number
  warnings: string[]
  /** The seed of its streams, or the hash of its file. */
  source: string
}

/** What an estimate gives or an analysis recommends; nothing for a run that judges estimators. */
export function answerOf(run: Run): RunAnswer | undefined {
  if (run.kind === 'analysis') {
    const { outcome, design } = run as AnalysisRun
    const { quantity, rows: n, warnings } = outcome
    return { ...recommendedOf(outcome), run, quantity, n, warnings, source: `file ${design.sha256}` }
  }
  if (run.kind !== 'estimate') return
  const { outcome, design } = run as EstimateRun
  const { estimate, se, low, high, quantity, replications: n, warnings } = outcome
  return { estimator: 'estimate', estimate, se, low, high, run, quantity, n, warnings, source: `seed ${design.seed}` }
}

const MOST_DEGREES = 1e9

/** The half-width at `level`. An interval at another level shows its degrees of freedom in half-width ÷ standard error. */
export function halfWidth({ se, low, high, run }: RunAnswer, level: number): number | null {
  if (!se || low === null || high === null) return null
  const half = (high - low) / 2
  if (run.confidence === level) return half
  const own = studentCritical(run.confidence)
  let [fewest, most] = [1, MOST_DEGREES]
  while (most / fewest > 1 + 1e-9) {
    const middle = Math.sqrt(fewest * most)
    if (own(middle) > half / se) fewest = middle
    else most = middle
  }
  return se * studentCritical(level)(fewest)
}

function answerGap(a: RunAnswer, b: RunAnswer, level: number): Gap {
  if (a.estimate === null || b.estimate === null) return UNKNOWN_GAP
  const value = a.estimate - b.estimate
  const [halfA, halfB] = [halfWidth(a, level), halfWidth(b, level)]
  if (halfA === null || halfB === null) return { ...UNKNOWN_GAP, value }
  const combine = (x: number, y: number): number => (a.source === b.source ? x + y : Math.hypot(x, y))
  const half = combine(halfA, halfB)
  return { value, se: combine(a.se!, b.se!), low: value - half, high: value + half }
}

/** Each later answer minus the first run's, at the first's confidence level. */
export function answerDifferences([first, ...others]: Run[]): Difference[] {
  const baseline = answerOf(first)
  if (!baseline) return []
  const place = ({ run, estimator }: RunAnswer): Place => ({ run: run.id, scenario: 0, budget: null, estimator })
  return others
    .flatMap((run) => answerOf(run) ?? [])
    .map((answer) => ({
      of: place(answer),
      baseline: place(baseline),
      paired: false,
      shared: answer.source === baseline.source,
      n: Math.min(answer.n, baseline.n),
      mean: answerGap(answer, baseline, first.confidence),
      mse: UNKNOWN_GAP,
    }))
}
