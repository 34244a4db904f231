/**
 * The limit of y(t) = c + d/t + e/t² + … from measurements at finite budgets. Two budgets s < t remove d:
 * ĉ = y(t) + (y(t) − y(s)) s/(t − s), which is off by e/(st).
 *
 * One path serves every budget, and a run's summaries do not say how the two errors are correlated. So they are added,
 * each with its weight, which bounds the error of ĉ whatever the correlation. To that is added an allowance for the
 * terms that are left. Its factors are rules of thumb, set so that scripts/studies/verdicts.ts refutes no true theory.
 */
import type { Measured } from '../standings'
import type { Predicted } from './terms'

export interface Sample extends Measured {
  budget: number
}

export interface Limit {
  value: number
  /** The two parts of its error, each on the scale of a standard error. */
  noise: number
  allowance: number
  /** Those that it rests on. */
  budgets: number[]
}

/** Closer budgets than this would magnify the noise more than they remove of d/t. */
const LEAST_RATIO = 1.5
const ALLOWANCE = { ofStep: 1 / 4, ofSecondTerm: 4, ofFirstTerm: 2 }

/** From the pair of budgets that promises the least error, among those at which the expansion holds. */
export function extrapolate(samples: Sample[], { from, size, memory }: Predicted): Limit | null {
  const usable: Sample[] = []
  for (const sample of samples.toReversed())
    if (sample.budget >= from && sample.budget * LEAST_RATIO <= (usable[0]?.budget ?? Infinity)) usable.unshift(sample)
  if (usable.length === 0) return null
  if (usable.length === 1) {
    const [{ value, se, budget }] = usable
    return { value, noise: se, allowance: (ALLOWANCE.ofFirstTerm * size * memory) / budget, budgets: [budget] }
  }
  const candidates = usable.flatMap((far, at) =>
    usable.slice(0, at).map((near) => {
      const weight = near.budget / (far.budget - near.budget)
      return {
        far,
        step: weight * (far.value - near.value),
        noise: (1 + weight) * far.se + weight * near.se,
        left: (ALLOWANCE.ofSecondTerm * size * memory ** 2) / (near.budget * far.budget),
        budgets: [near.budget, far.budget],
      }
    }),
  )
  const { far, step, noise, left, budgets } = candidates.reduce((a, b) => (b.noise + b.left < a.noise + a.left ? b : a))
  return { value: far.value + step, noise, allowance: left + ALLOWANCE.ofStep * Math.abs(step), budgets }
}
