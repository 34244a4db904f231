import { InputError } from '../errors'
import { formatCount, formatNumber, formatPercent } from '../format'
import { recommendedOf, UNITS, type Answer, type Findings, type Output } from './analysis'
import { batchWarnings, cycleCorrelation, cycleWarnings, trendWarnings } from './diagnostics'
import { correlogramOf, histogramOf, openingOf, runningMean, runningRatio } from './plots'
import type { AnalysisOptions } from './reading'
import { cyclesOf, regenerativeAnswers } from './regenerative'
import { digestOf, pooled, residualsOf, sum } from './stretches'
import { answersAtCut, truncatedAnswers } from './truncation'

const LEAST_CYCLES = 20
/** Cycles that leave out more than this have probably ended because the system no longer empties. */
const LEAST_COVERED = 0.75
/** Fewer give an interval with too few degrees of freedom to be of use. */
const LEAST_REPLICATIONS = 5

/** Why the cycles cannot carry the answer, or null if they can. */
function objectionTo(count: number, covered: number, correlation: number | null): string | null {
  if (count === 0) return 'There are no regeneration cycles'
  if (count < LEAST_CYCLES) return `There ${count === 1 ? 'is only one cycle' : `are only ${count} cycles`}`
  if (covered < LEAST_COVERED) return `The cycles hold only ${formatPercent(covered, 0)} of the run`
  if (correlation === null) return null
  return `Successive cycles are correlated (${formatNumber(correlation, 2)} at lag 1), which marks a false regeneration point`
}

/** The half-width falls with the square root of the length that is averaged. */
function lengthNeeded({ estimate, low, high }: Answer, used: number, precision: number): number | null {
  if (!estimate || low === null || high === null || low === high) return null
  return used * ((high - low) / 2 / (precision * Math.abs(estimate))) ** 2
}

/** Every estimator that applies to a simulator's output, and the one to trust. */
export function analyze(
  { kind, replications }: Output,
  { confidence, precision, cut }: Pick<AnalysisOptions, 'confidence' | 'precision' | 'cut'>,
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
  const digest = digestOf(replications)
  const truncated = truncatedAnswers(replications, digest, confidence)
  const objection =
    kind === 'cycles' && correlation === null ? null : objectionTo(count, inCycles / observed, correlation)

  const estimates = regenerativeAnswers(cycles, confidence)
  if (objection || kind !== 'cycles') estimates.push(...truncated.answers)
  if (cut !== undefined) {
    const longest = digest.width * (pooled(digest).weights.length - 1)
    if (cut > longest)
      throw new InputError(`would delete the whole run; give at most ${formatNumber(longest, 6)}`, 'cut')
    estimates.push(...answersAtCut('chosen-cut', digest, cut, confidence))
  }

  const warnings = trendWarnings(truncated.kept)
  const hasTrend = warnings.length > 0
  const has = (name: string): boolean =>
    estimates.some(({ estimator, estimate }) => estimator === name && estimate !== null)
  let recommended = has('jackknife') ? 'jackknife' : 'completed'
  let reason = has('jackknife')
    ? `The ${formatCount(count)} cycles are taken as independent, so no warm-up is needed, and the jackknife removes the ratio's leading bias.`
    : 'One cycle gives a ratio, but no interval.'
  if (objection) {
    const deletion = cut === undefined ? 'mser' : 'chosen-cut'
    const across = replications.length >= LEAST_REPLICATIONS && has(`${deletion}-replications`)
    recommended = across ? `${deletion}-replications` : deletion
    reason = `${objection}, so ${cut === undefined ? 'MSER chose the warm-up to delete' : 'your warm-up is deleted'}, and the interval is from ${across ? 'the independent replications' : 'batch means'}.`
    warnings.push(`${objection}: falling back to a deleted warm-up with ${across ? 'replication' : 'batch'} means.`)
    if (count > 0 && count < LEAST_CYCLES) warnings.push('Few cycles: do not rely on the regenerative estimates.')
    if (!across) warnings.push(...batchWarnings(truncated.kept, sum(replications.map(({ weights }) => weights.length))))
    if (cut === undefined && sum(truncated.kept.weights) < 0.55 * observed)
      warnings.push('MSER deleted nearly half the run, the most it may: the warm-up may not be over. Run for longer.')
  } else warnings.push(...cycleWarnings(residuals))

  const answer = recommendedOf({ estimates, recommended })
  if (answer.se !== null && answer.se <= 1e-12 * Math.abs(answer.estimate!))
    warnings.push(
      'The values used are constant, so the interval has no width. It says nothing of events too rare to have occurred.',
    )
  const deleted = (answer.cut ?? 0) * replications.length
  const needed = hasTrend ? null : lengthNeeded(answer, objection ? sum(truncated.kept.weights) : inCycles, precision)
  const costPerUnit = replications[0].costs ? sum(cycles.costs) / inCycles : 1
  return {
    ...{ kind, replications: replications.length, cycles: count, estimates, recommended, reason, warnings, digest },
    runLength: {
      unit: replications[0].costs ? 'units of cost' : UNITS[kind],
      observed: observed * costPerUnit,
      needed: needed && (needed + deleted) * costPerUnit,
    },
    plots: {
      ...openingOf(replications[0]),
      running: objection ? runningMean(truncated.kept) : runningRatio(cycles, confidence),
      lengths: histogramOf(cycles.denominators),
      autocorrelation:
        count >= LEAST_CYCLES || kind === 'cycles'
          ? correlogramOf(cycleStretches, 'cycles')
          : correlogramOf(truncated.kept, 'observations'),
    },
  }
}
