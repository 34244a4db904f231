/** What other tools do without regenerations: delete a warm-up, then average, with a symmetric interval. */
import { BATCHES, batchMeans, mserCut, total, type Stretches } from '../../math/statistics/batch-means'
import { studentCritical } from '../../math/statistics/quantiles'
import { sum } from '../../math/statistics/sum'
import type { Answer, Digest, Replication } from './analysis'
import { answerOf } from './answer'
import { blocksTo, lengthOf, pooled, strandTotals } from './digest'
import { after, ratioSums, regroup, residualsOf } from './stretches'

/** Windows that start at more places than this would add nothing. */
const OVERLAP_BLOCKS = 1000

/** The width that makes at most OVERLAP_BLOCKS blocks, and no more blocks than there are stretches. */
function blockWidth({ weights }: Stretches): number {
  const length = total(weights)
  return length === weights.length
    ? Math.ceil(length / OVERLAP_BLOCKS)
    : length / Math.min(OVERLAP_BLOCKS, weights.length)
}

function plainBatches(estimator: string, kept: Stretches, confidence: number): Answer {
  return answerOf(estimator, (into) => batchMeans(kept, 0, kept.weights.length, studentCritical(confidence), into))
}

/**
 * Overlapping batch means (Meketon and Schmeiser 1984). With S the sums of residuals over every window of m of the
 * n blocks, their total has variance n² ΣS² / (m (n − m + 1)(n − m)), on about 1.5 (n/m − 1) degrees of freedom.
 */
export function overlappingBatches(estimator: string, kept: Stretches, confidence: number): Answer {
  const residuals = residualsOf(regroup(kept, blockWidth(kept)))
  const n = residuals.length
  const m = Math.max(1, Math.floor(n / BATCHES))
  let squares = 0
  for (let from = 0; from + m <= n; from++) squares += sum(residuals.subarray(from, from + m)) ** 2
  const weight = total(kept.weights)
  const se = (n * Math.sqrt(squares / (m * (n - m + 1) * (n - m)))) / weight
  const degrees = Math.min(n - 1, Math.floor(1.5 * (n / m - 1)))
  return answerOf(estimator, (into) => into.set(total(kept.rewards) / weight, se, studentCritical(confidence)(degrees)))
}

function bothBatches(name: string, kept: Stretches, cut: number, confidence: number): Answer[] {
  return [plainBatches(name, kept, confidence), overlappingBatches(`${name}-overlapping`, kept, confidence)].map(
    (answer) => ({ ...answer, cut }),
  )
}

/** The answers after deleting `cut`, rounded up to whole blocks, from each replication. A block must remain. */
export function answersAtCut(name: string, digest: Digest, cut: number, confidence: number): Answer[] {
  const blocks = pooled(digest)
  const from = blocksTo(digest, cut)
  const made = lengthOf(digest, from)
  const answers = bothBatches(name, after(blocks, from), made, confidence)
  const totals = strandTotals(digest, from)
  const count = totals.weights.length
  if (count < 2) return answers
  const { ratio, se } = ratioSums(totals)
  const across = answerOf(`${name}-replications`, (into) => into.set(ratio, se, studentCritical(confidence)(count - 1)))
  return [...answers, { ...across, cut: made }]
}

/** What MSER keeps. Of constant data it keeps all, where rounding alone would choose a cut. */
function truncate(stretches: Stretches): { kept: Stretches; cut: number } {
  const { rewards, weights } = stretches
  const first = rewards[0] / weights[0]
  const varies = rewards.some((reward, i) => Math.abs(reward - first * weights[i]) > 1e-12 * Math.abs(reward))
  const from = varies ? mserCut(stretches, weights.length) : 0
  return { kept: after(stretches, from), cut: total(weights.subarray(0, from)) }
}

/** The plain average, and the answers after MSER. Several replications share one cut, which is found on their average. */
export function truncatedAnswers(replications: Replication[], digest: Digest, confidence: number): Answer[] {
  if (replications.length > 1) {
    const blocks = pooled(digest)
    const { kept } = truncate(blocks)
    const cut = (blocks.weights.length - kept.weights.length) * digest.width
    const whole = { ...answersAtCut('', digest, 0, confidence).at(-1)!, estimator: 'time-average' }
    return [whole, ...answersAtCut('mser', digest, cut, confidence)]
  }
  const [path] = replications
  const single = truncate(path)
  const fives = truncate(regroup(path, (5 * total(path.weights)) / path.weights.length))
  return [
    { ...plainBatches('time-average', path, confidence), cut: 0 },
    ...bothBatches('mser', single.kept, single.cut, confidence),
    { ...plainBatches('mser-5', fives.kept, confidence), cut: fives.cut },
  ]
}
