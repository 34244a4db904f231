import type { CycleMoments } from '../../../models/cycle-moments'
import type { EstimatorTheory } from '../../contract/theory'

/** Second-order terms, with their errors, are given only if the cycles have moments past this order. */
export const SECOND_ORDER_MOMENTS = 6

export type Expansion = Partial<Omit<EstimatorTheory, 'estimator' | 'source'>>

/** The constants of a process, by label, and the expansions that follow from them, by estimator. */
export interface Expansions {
  sigma2: number
  /** Eτ³/Eτ²: the length of the long cycles that drive the corrections. */
  memory: number
  constants: Record<string, number>
  rows: Record<string, Expansion>
}

/**
 * Awad and Glynn 2007, Theorems 3.1, 4.1, 4.2 and 4.5, for a run that starts at a regeneration and whose cost is its
 * denominator. The jackknife and Glynn rows, the integer clock, and each `bias2` and `bias3` but those of
 * finish-cycle, are derived for Tare: confirmed numerically and not proved. docs/methods.md gives the steps.
 */
export function secondOrder(moments: CycleMoments): Expansions {
  const { lattice, alpha, tau, zTau, z2, z2Tau, past2, rest, rest2, restAge, restLeft } = moments
  const rate = 1 / tau[1]
  const sigma2 = rate * z2
  const zeta = -rate * zTau[1]
  const gamma = -rate * rest
  // λE[X S_k] from the moments E[Xτ^j], where S_k is ∫s^k, or 1^k + … + τ^k on an integer clock.
  const s1 = (m: number[]): number => (rate * (m[2] + lattice * m[1])) / 2
  const s2 = (m: number[]): number => rate * (m[3] / 3 + lattice * (m[2] / 2 + m[1] / 6))
  const r1 = s1(tau)
  const kappa = -sigma2 * r1
  const a1 = s1(zTau) + zeta * r1
  const a2 = s2(zTau) + zeta * s2(tau)
  const overshootCube = (rate * (tau[4] + lattice * (2 * tau[3] + tau[2]))) / 4
  const finish = { bias1: 0, mse2: kappa, mse2AtEqualCost: 0, overshootCube }
  const completedMse = sigma2 * (3 * r1 - 2 * lattice) - rate * z2Tau + 2 * zeta ** 2
  const correctedRatio = { bias1: 0, mse2: kappa + rate * z2Tau - zeta ** 2 }
  const glynnBias = -2 * gamma * r1 - a1 - rate * (restAge + restLeft)
  const glynn = { bias1: 0, bias2: glynnBias, mse2: kappa + rate * rest2 - gamma ** 2 }
  // The mean of ∫ s X(s) ds over the unfinished cycle.
  const running = rate * (restLeft - restAge - lattice * rest + (alpha * (tau[3] - lattice * tau[1])) / 6)
  const p = rate * zTau[2]
  const q = rate * tau[2]
  const meanAge = r1 - lattice
  const completed = { bias1: zeta, bias2: zeta * meanAge, mse2: completedMse }
  // λE[Zτ^k] + ζλEτ^k is t times the covariance of a run's error with its Στ^k/t.
  const covariance = (k: number): number => rate * (zTau[k] + zeta * tau[k])
  return {
    sigma2,
    memory: tau[3] / tau[2],
    constants: { 'mean cycle length': tau[1], γ: gamma, ζ: zeta, r1, a1, a2 },
    rows: {
      'time-average': { bias1: gamma, bias2: 0, mse2: sigma2 * r1 + rate * (past2 - z2Tau) + 2 * gamma * zeta },
      completed,
      'at-least-one': completed,
      'finish-cycle': { ...finish, bias2: -a1, bias3: a2 },
      'finish-cycle-corrected': { ...finish, bias2: 0, bias3: a2 - covariance(3) + q * (covariance(2) + a1) },
      jackknife: { ...correctedRatio, bias2: zeta * (tau[1] - 3 * q) - p },
      tin: { ...correctedRatio, bias2: zeta * (meanAge - tau[1] - 3 * q) - 2 * p },
      beale: { ...correctedRatio, bias2: -2 * zeta * (tau[1] + q) - 2 * p },
      glynn,
      'glynn-running': { ...glynn, bias2: glynnBias + running },
      fieller: {},
    },
  }
}

/** When the cost τ is not the denominator D, and Z = Y − αD, only the first order is known. */
export function firstOrder({ tau, zTau, z2 }: CycleMoments, meanD: number, meanZD: number): Expansions {
  const completed = { bias1: (-tau[1] * meanZD) / meanD ** 2 }
  const finish = { bias1: completed.bias1 + zTau[1] / meanD, overshootCube: tau[4] / (4 * tau[1]) }
  const lowBias = { bias1: 0 }
  return {
    sigma2: (tau[1] * z2) / meanD ** 2,
    memory: tau[3] / tau[2],
    constants: { 'mean cycle cost': tau[1], 'mean cycle denominator': meanD },
    rows: {
      'time-average': {},
      fieller: {},
      completed,
      'at-least-one': completed,
      'finish-cycle': finish,
      jackknife: lowBias,
      tin: lowBias,
      beale: lowBias,
    },
  }
}

/** Keeps of each row only the named fields, for a process to which the rest does not apply. */
export function restrict(expansions: Expansions, fields: (keyof Expansion)[]): Expansions {
  const keep = (row: Expansion): Expansion => Object.fromEntries(fields.map((field) => [field, row[field]]))
  const rows = Object.entries(expansions.rows).map(([estimator, row]) => [estimator, keep(row)])
  return { ...expansions, constants: {}, rows: Object.fromEntries(rows) }
}

/** When cycle lengths share a span, all that survives is the 1/t bias of the estimators that read whole cycles only. */
export function forPeriodic(expansions: Expansions): Expansions {
  const first = restrict(expansions, ['bias1', 'overshootCube'])
  for (const estimator of ['time-average', 'glynn', 'glynn-running']) first.rows[estimator] &&= {}
  return first
}
