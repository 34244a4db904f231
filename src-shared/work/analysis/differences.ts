/** The difference of two groups' means: paired where they share replications or rows, and otherwise not. */
import { total, type Stretches } from '../../math/statistics/batch-means'
import { skewedBatchMeans } from '../../math/statistics/first-crossing'
import { momentsOf, standardError } from '../../math/statistics/moments'
import { studentCritical } from '../../math/statistics/quantiles'
import { recommendedOf, type Analysis, type Answer, type Replication } from './analysis'
import { answerOf } from './answer'
import { blocksTo, lengthOf, pooled } from './digest'
import type { GroupDifference } from './groups'
import { after, residualsOf, totalsAfter } from './stretches'

export interface Side {
  replications: Replication[]
  labels: string[]
  analysis: Pick<Analysis, 'estimates' | 'recommended' | 'digest'>
}

type Gap = Omit<GroupDifference, 'group' | 'baseline' | 'value'>

const ratioOf = ({ rewards, weights }: Stretches): number => total(rewards) / total(weights)
const endsOf = ({ estimate, se, low, high }: Answer): Omit<Answer, 'estimator'> => ({ estimate, se, low, high })

/** Each replication's part in the error of the ratio, scaled so that their mean is that error. */
function influences(totals: Stretches): Float64Array {
  const meanWeight = total(totals.weights) / totals.weights.length
  return residualsOf(totals).map((residual) => residual / meanWeight)
}

/** Student's interval on the pairs. Null unless they are at least two, and at least half of each group. */
function byReplication(a: Side, b: Side, cut: number, confidence: number): Gap | null {
  const [inA, inB] = [a, b].map(({ replications, labels }) => {
    const labelled = replications.map((replication, place) => [labels[place], replication] as const)
    return new Map(labelled.filter(([label, { weights }]) => label !== '' && total(weights) > cut))
  })
  const shared = [...inA.keys()].filter((label) => inB.has(label))
  if (shared.length < Math.max(2, a.labels.length / 2, b.labels.length / 2)) return null
  const [ofA, ofB] = [inA, inB].map((side) =>
    totalsAfter(
      shared.map((label) => side.get(label)!),
      cut,
    ),
  )
  const fromB = influences(ofB)
  const se = standardError(momentsOf(influences(ofA).map((part, pair) => part - fromB[pair])))
  const critical = studentCritical(confidence)(shared.length - 1)
  const answer = answerOf('', (into) => into.set(ratioOf(ofA) - ratioOf(ofB), se, critical))
  return { ...endsOf(answer), paired: true, pairedBy: 'replication', pairs: shared.length, cut }
}

/** Batch means of the difference of two values of the same rows. Null if their rows do not line up. */
function byRow({ analysis: a }: Side, { analysis: b }: Side, cut: number, confidence: number): Gap | null {
  const from = blocksTo(a.digest, cut)
  const [ofA, ofB] = [a, b].map(({ digest }) => after(pooled(digest), from))
  const { length } = ofA.weights
  if (length < 2 || length !== ofB.weights.length || ofA.weights.some((weight, i) => weight !== ofB.weights[i]))
    return null
  const gaps = { rewards: ofA.rewards.map((reward, i) => reward - ofB.rewards[i]), weights: ofA.weights }
  const answer = answerOf('', (into) => skewedBatchMeans(gaps, 0, length, studentCritical(confidence), into))
  return { ...endsOf(answer), paired: true, pairedBy: 'row', pairs: null, cut: lengthOf(a.digest, from) }
}

/** Each end from the two ends that move it (Zou and Donner 2008), which keeps each side's skew and degrees of freedom. */
function unpaired(a: Answer, b: Answer): Gap {
  const how = { paired: false, pairedBy: null, pairs: null, cut: null }
  const gap = (x: number | null, y: number | null): number => (x ?? NaN) - (y ?? NaN)
  const answer = answerOf('', (into) => {
    into.value = gap(a.estimate, b.estimate)
    into.se = Math.hypot(a.se ?? NaN, b.se ?? NaN)
    into.low = into.value - Math.hypot(gap(a.estimate, a.low), gap(b.high, b.estimate))
    into.high = into.value + Math.hypot(gap(a.high, a.estimate), gap(b.estimate, b.low))
  })
  return { ...endsOf(answer), ...how }
}

/** `group` less `baseline`. A pair loses the longer of the two warm-ups, so that the same stretch is compared. */
export function differenceOf(group: Side, baseline: Side, sameRows: boolean, confidence: number): Gap {
  const [a, b] = [group, baseline].map(({ analysis }) => recommendedOf(analysis))
  const cut = Math.max(a.cut ?? 0, b.cut ?? 0)
  return (
    byReplication(group, baseline, cut, confidence) ??
    (sameRows ? byRow(group, baseline, cut, confidence) : null) ??
    unpaired(a, b)
  )
}
