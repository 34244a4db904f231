/** A warm-up of the user's choosing. It needs only the digest, so it can be moved after the file is gone. */
import { InputError } from '../../base/errors'
import { formatInterval, formatNumber, formatToPrecision } from '../../base/format'
import { sum } from '../../math/statistics/sum'
import { answerBy, UNITS, type Analysis, type Verdict } from './analysis'
import { batchWarnings, flatWarnings, trendWarnings } from './diagnostics'
import { blocksTo, pooled } from './digest'
import { correlogramOf, runningMean } from './plots'
import type { AnalysisOptions } from './reading'
import { lengthNeeded } from './run-length'
import { after } from './stretches'
import { answersAtCut, deletionOf } from './truncation'

const CHOSEN = 'chosen-cut'

/** The longest cut that leaves a block. */
export const longestCut = ({ digest }: Analysis): number => digest.width * (digest.strands[0].weights.length - 1)

const verdictOf = ({ recommended, reason, warnings, runLength, plots }: Verdict): Verdict => ({
  recommended,
  reason,
  warnings,
  runLength,
  plots,
})

function withoutCut({ uncut, ...analysis }: Analysis): Analysis {
  const estimates = analysis.estimates.filter(({ estimator }) => !estimator.startsWith(CHOSEN))
  if (!uncut && estimates.length < analysis.estimates.length)
    throw new InputError('this analysis was stored with a cut that cannot be moved; analyze its file again', 'cut')
  return { ...analysis, ...uncut, estimates }
}

/** The verdict of an analysis that rests on a deleted warm-up, once its estimates include the chosen cut's. */
function verdictAfterCut(analysis: Analysis, deleted: string, precision: number): Verdict {
  const { kind, digest, replications, runLength, warnings, mserWarnings = [] } = analysis
  const { estimator, source } = deletionOf(CHOSEN, analysis)
  const answer = answerBy(analysis, estimator)!
  const blocks = pooled(digest)
  const kept = after(blocks, blocksTo(digest, answer.cut!))
  const [total, used] = [sum(blocks.weights), sum(kept.weights)]
  const observations = kind === 'series' || kind === 'customers' ? used : Math.round((analysis.rows * used) / total)
  const trend = trendWarnings(kept)
  const checks = [...trend, ...(source === 'batch' ? batchWarnings(kept, observations) : []), ...flatWarnings(answer)]
  const mserCut = answerBy(analysis, 'mser')!.cut!
  if (answer.cut! < mserCut)
    checks.push(`Your cut is shorter than MSER's, of ${formatNumber(mserCut, 5)}, so some warm-up may remain.`)
  if (used < total / 2)
    checks.push('Your cut deletes over half the run, and the rest may be too short to show a trend. Run for longer.')
  const needed = trend.length > 0 ? null : lengthNeeded(answer, used, replications, precision, checks.length > 0)
  return {
    recommended: estimator,
    reason: `Your warm-up of ${deleted} is deleted, and the interval is from ${source} means.`,
    warnings: [...checks, ...warnings.filter((warning) => !mserWarnings.includes(warning))],
    runLength: { ...runLength, needed: needed && (needed * runLength.observed) / total },
    plots: {
      ...analysis.plots,
      running: runningMean(kept),
      ...(analysis.plots.autocorrelation.of !== 'cycles' && { autocorrelation: correlogramOf(kept, 'blocks') }),
    },
  }
}

/** The analysis with `cut` in place of any earlier one; with none, as it was before any. */
export function withCut(
  stored: Analysis,
  { cut, confidence, precision }: Pick<AnalysisOptions, 'cut' | 'confidence' | 'precision'>,
): Analysis {
  const uncut = withoutCut(stored)
  if (cut === undefined) return uncut
  if (blocksTo(uncut.digest, cut) >= uncut.digest.strands[0].weights.length)
    throw new InputError(`would delete the whole run; give at most ${formatNumber(longestCut(uncut), 6)}`, 'cut')
  const chosen = answersAtCut(CHOSEN, uncut.digest, cut, confidence)
  const analysis = { ...uncut, estimates: [...uncut.estimates, ...chosen], uncut: verdictOf(uncut) }
  const { estimate, se, low, high, cut: made } = answerBy(analysis, deletionOf(CHOSEN, analysis).estimator)!
  const [asked, rounded] = [cut, made].map((length) => formatNumber(length, 8))
  const deleted = `${rounded} ${UNITS[uncut.kind]}${asked === rounded ? '' : ` (${asked}, rounded up to a whole block)`}`
  if (uncut.recommended.startsWith('mser')) return { ...analysis, ...verdictAfterCut(analysis, deleted, precision) }
  const interval = low === null ? 'no interval' : formatInterval(low, high)
  return {
    ...analysis,
    reason: `${uncut.reason} Deleting your warm-up of ${deleted} instead gives ${formatToPrecision(estimate, se)} (${interval}).`,
  }
}
