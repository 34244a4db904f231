// The discounted number in an M/D/∞ queue that starts empty (Fox and Glynn 1989, section 8).
import { exp, expm1, pow } from '../../../math/elementary'
import { truncationTime } from '../estimators'

export interface MdInfinity {
  arrivalRate: number
  serviceTime: number
  discount: number
}

/** The variance and mean time of one observation, and the estimate's bias from truncation and its MSE. */
export interface Figures {
  variance: number
  cost: number
  bias: number
  mse: number
}

/** ∫ h^k exp(−ah) dh over (0, Δ), by a series with no subtraction. */
function partialMoment(k: number, a: number, delta: number): number {
  const x = a * delta
  let sum = 0
  if (x > 100) return [1, 1, 2, 6][k] / pow(a, k + 1)
  for (let j = 1, term = 1 / (k + 1); term > 1e-18 * sum; term *= x / (k + ++j)) sum += term
  return exp(-x) * pow(delta, k + 1) * sum
}

/** The figures that hold at large budgets. */
export function mdInfinityFigures(
  { arrivalRate: lambda, serviceTime: delta, discount: a }: MdInfinity,
  budget: number,
  offset = 0,
): Record<'truncated' | 'randomized' | 'regenerative', Figures> {
  const lost = -expm1(-a * delta)
  const kept = exp(-a * delta)
  const value = (lambda * lost) / a ** 2
  const variance = (lambda * lost ** 2) / (2 * pow(a, 3))
  const figures = (perObservation: number, cost: number, bias = 0): Figures => ({
    variance: perObservation,
    cost,
    bias,
    mse: (perObservation * cost) / budget + bias ** 2,
  })

  // The mean number present at time s is λ min(s, Δ).
  const beta = truncationTime(budget, a, offset)
  const tail = (lambda * (Math.min(beta, delta) * exp(-a * beta) + Math.max(0, exp(-a * beta) - kept) / a)) / a

  // Customers who come in the last min(β, Δ) before β are cut short; the others count in full.
  const cut = a * Math.min(beta, delta)
  const ofWhole = -(lost ** 2) * expm1(2 * (cut - a * beta))
  const ofCut = exp(-2 * a * beta) * (expm1(2 * cut) - 4 * expm1(cut) + 2 * cut)

  // Up to a time h the area has variance λv(h) and mean λm(h), with v′ = min(h, Δ)² and m′ = min(h, Δ).
  const areaVariance = partialMoment(2, a, delta) + (delta ** 2 * kept) / a
  const squaredAreaMean = partialMoment(3, a, delta) + kept * (pow(delta, 3) / a + (2 * delta ** 2) / a ** 2)

  // D = A + C D′ gives Var(A + Cd) = (1 − EC²) Var D, and 1 − E exp(−sτ) is:
  const cycleLoss = (s: number): number => 1 / (1 + (lambda / s) * exp(-(lambda + s) * delta))

  return {
    truncated: figures((lambda * (ofWhole + ofCut)) / (2 * pow(a, 3)), beta, -tail),
    randomized: figures(lambda * areaVariance + lambda ** 2 * squaredAreaMean - value ** 2, 1 / a),
    regenerative: figures((variance * cycleLoss(2 * a)) / cycleLoss(a) ** 2, exp(lambda * delta) / lambda),
  }
}
