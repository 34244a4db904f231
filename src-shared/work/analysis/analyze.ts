import { InputError } from '../../base/errors'
import { formatCount, formatNumber, formatPercent } from '../../base/format'
import { sum } from '../../math/statistics/sum'
import { answerBy, UNITS, type Findings, type Output } from './analysis'
import {
  batchWarnings,
  cycleCorrelation,
  cycleWarnings,
  flatWarnings,
  tailWarnings,
  trendWarnings,
  twinWarnings,
} from './diagnostics'
import { digestOf } from './digest'
import { correlogramOf, histogramOf, openingOf, runningMean, runningRatio } from './plots'
import type { AnalysisOptions } from './reading'
import { cyclesOf, poolingBias, regenerativeAnswers } from './regenerative'
import { lengthNeeded } from './run-length'
import { residualsOf } from './stretches'
import { deletionOf, truncatedAnswers } from './truncation'

const LEAST_CYCLES = 20
/** Cycles that leave out more than this have probably ended because the system no longer empties. */
const LEAST_COVERED = 0.75

/** Short replications hide their longest cycles, so the bias that is worked out from them is too small. */
const sizeOf = (bias: number): string => `${bias < 0 ? 'down' : 'up'} by ${formatNumber(Math.abs(bias), 2)} or more`

/** Why the cycles cannot carry the answer, or null if they can. */
function objectionTo(count: number, covered: number, correlation: number | null, bias: number): string | null {
  if (count === 0) return 'There are no regeneration cycles'
  if (count < LEAST_CYCLES) return `There ${count === 1 ? 'is only one cycle' : `are only ${count} cycles`}`
  if (covered < LEAST_COVERED) return `The cycles hold only ${formatPercent(covered, 0)} of the run`
  if (bias !== 0)
    return `The replications are short, and the loss of each one's unfinished cycle biases the pooled cycles ${sizeOf(bias)}`
  if (correlation === null) return null
  return `Successive cycles are correlated (${formatNumber(correlation, 2)} at lag 1), which marks a false regeneration point`
}

/** Every estimator that applies to a simulator's output, and the one to trust. */
export function analyze(
  { kind, replications }: Output,
  { confidence, precision }: Pick<AnalysisOptions, 'confidence' | 'precision'>,
): Findings {
  const observed = sum(replications.map(({ weights }) => sum(weights)))
  if (!(observed > 0))
    throw new InputError('the rows have no length in all, so there is nothing to average; check the columns chosen')
  if (!Number.isFinite(observed + sum(replications.map(({ rewards }) => sum(rewards)))))
    throw new InputError('the values are too large to add up; scale them down', 'value')
  const cycles = cyclesOf(replications)
  const count = cycles.rewards.length
  const inCycles = sum(cycles.denominators)
  const cycleStretches = { rewards: cycles.rewards, weights: cycles.denominators }
  const residuals = residualsOf(cycleStretches)
  const correlation = cycleCorrelation(residuals)
  const bias = poolingBias(cycles, replications.length)
  const digest = digestOf(replications)
  const { answers, kept } = truncatedAnswers(replications, digest, confidence)
  const objection =
    kind === 'cycles' && correlation === null
      ? null
      : objectionTo(count, inCycles / observed, correlation, kind === 'cycles' ? 0 : bias)

  const estimates = [...regenerativeAnswers(cycles, confidence), ...(objection || kind !== 'cycles' ? answers : [])]
  const found = { kind, replications: replications.length, cycles: count, estimates, digest }
  const trend = trendWarnings(kept)
  const mserWarnings = [...trend]
  const warnings = twinWarnings(replications)
  const hasJackknife = typeof answerBy(found, 'jackknife')?.estimate === 'number'
  let recommended = hasJackknife ? 'jackknife' : 'completed'
  let reason = hasJackknife
    ? `The ${formatCount(count)} cycles are taken as independent, so no warm-up is needed, and the jackknife removes the ratio's leading bias.`
    : 'One cycle gives a ratio, but no interval.'
  if (objection && replications.length > 1 && digest.strands[0].weights.length === 1) {
    recommended = 'time-average'
    reason = `Each of the ${formatCount(replications.length)} replications gives one value, and they are taken as independent. Any warm-up within them is still in the answer.`
  } else if (objection) {
    const { estimator, source } = deletionOf('mser', found)
    recommended = estimator
    reason = `${objection}, so MSER chose the warm-up to delete, and the interval is from ${source} means.`
    warnings.push(`${objection}: falling back to a deleted warm-up with ${source} means.`)
    if (count > 0 && count < LEAST_CYCLES) warnings.push('Few cycles: do not rely on the regenerative estimates.')
    if (replications.length === 1) warnings.push(...tailWarnings(replications[0]))
    if (source === 'batch')
      mserWarnings.push(...batchWarnings(kept, sum(replications.map(({ weights }) => weights.length))))
    if (sum(kept.weights) < 0.55 * observed)
      mserWarnings.push(
        'MSER deleted nearly half the run, the most it may: the warm-up may not be over. Run for longer.',
      )
  } else {
    warnings.push(...cycleWarnings(residuals))
    if (bias !== 0 && new Set(replications.map(({ weights }) => weights.length)).size > 1)
      warnings.push(
        `If each replication stopped at a set time and lost its unfinished cycle, the estimate is biased ${sizeOf(bias)}. Let each finish its last cycle.`,
      )
  }

  const answer = answerBy(found, recommended)!
  mserWarnings.push(...flatWarnings(answer))
  const used = objection ? sum(kept.weights) : inCycles
  const needed =
    trend.length > 0 ? null : lengthNeeded(answer, used, replications.length, precision, mserWarnings.length > 0)
  const costPerUnit = replications[0].costs ? sum(cycles.costs) / inCycles : 1
  return {
    ...found,
    recommended,
    reason,
    warnings: [...mserWarnings, ...warnings],
    mserWarnings,
    runLength: {
      unit: replications[0].costs ? 'units of cost' : UNITS[kind],
      observed: observed * costPerUnit,
      needed: needed && needed * costPerUnit,
    },
    plots: {
      ...openingOf(replications[0]),
      running: objection ? runningMean(kept) : runningRatio(cycles, confidence),
      lengths: histogramOf(cycles.denominators),
      autocorrelation:
        count >= LEAST_CYCLES || kind === 'cycles'
          ? correlogramOf(cycleStretches, 'cycles')
          : correlogramOf(kept, replications.length > 1 ? 'blocks' : kind === 'steps' ? 'steps' : 'observations'),
    },
  }
}
