/** The answer after a deleted warm-up, whoever chose it, and all that casts doubt on that answer. */
import type { Stretches } from '../../math/statistics/batch-means'
import { Estimate } from '../../math/statistics/estimate'
import { skewedBatchMeans } from '../../math/statistics/first-crossing'
import { studentCritical } from '../../math/statistics/quantiles'
import type { Answer, Digest } from './analysis'
import { answerFrom } from './answer'
import { batchResiduals, dominanceWarnings, flatWarnings, isFlat, trendOf } from './diagnostics'
import { blocksTo, strandTotals } from './digest'
import { acrossAnswer, disagreementWarnings, LEAST_REPLICATIONS, shiftTogether } from './replications'
import { lengthWarnings, shortfallOf, type Doubts } from './run-length'
import { residualsOf } from './stretches'

export interface Deletion extends Doubts {
  /** From batches and, if there are several replications, from their means. */
  answers: Answer[]
  /** The one to trust, and the means that give its interval. */
  answer: Answer
  source: 'batch' | 'replication'
  kept: Stretches
}

/** `kept` is what follows the first `cut` of the one replication, or of all replications summed block by block. */
export function afterWarmUp(name: string, kept: Stretches, cut: number, digest: Digest, confidence: number): Deletion {
  const into = new Estimate()
  const { batches } = skewedBatchMeans(kept, 0, kept.weights.length, studentCritical(confidence), into)
  const answers = [{ ...answerFrom(name, into), cut }]
  const from = blocksTo(digest, cut)
  const totals = strandTotals(digest, from)
  const count = totals.weights.length
  if (count > 1) answers.push({ ...acrossAnswer(`${name}-replications`, totals, confidence), cut })
  const disagreement = count > 1 ? disagreementWarnings(digest, from) : []
  const disagree = disagreement.length > 0
  const isAcross = disagree || count >= LEAST_REPLICATIONS
  const answer = answers[isAcross ? 1 : 0]

  const values = answer.se === null ? 1 : (digest.variance ?? Infinity) / answer.se ** 2
  // Each batch of the sum holds a stretch of every replication.
  const shortfall =
    disagree || isFlat(answer) ? null : shortfallOf(isAcross ? { values } : { batches: batches * count, values })
  const residuals = batchResiduals(kept)
  const trend = count < LEAST_REPLICATIONS || shiftTogether(digest, from) ? trendOf(residuals) : null
  const dominance = isAcross
    ? dominanceWarnings(residualsOf(totals), 'replication')
    : dominanceWarnings(residuals, 'batch')
  const warnings = [...disagreement, ...lengthWarnings(shortfall, trend), ...dominance, ...flatWarnings(answer)]
  return { answers, answer, source: isAcross ? 'replication' : 'batch', kept, disagree, shortfall, trend, warnings }
}
