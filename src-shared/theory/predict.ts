import type { EstimatorTheory, Prediction } from './theory'

/** An expansion is used once its second term is at most this share of its first. */
const SMALL = 0.1

/** The least budget at which the second term is small, with two of a pilot's standard errors to spare. */
export function smallFrom({ sigma2, bias1, mse2, mse2Se = 0 }: EstimatorTheory): number {
  if (!sigma2) return Infinity
  return (Math.abs(mse2 ?? (bias1 ?? 0) ** 2) + 2 * mse2Se) / (SMALL * sigma2)
}

/** The least budget at which the expansion may be drawn or used as advice; Infinity if there is none. */
export const holdsFrom = (row: EstimatorTheory): number =>
  row.holdsFrom === undefined ? smallFrom(row) : (row.holdsFrom ?? Infinity)

/** The expansion's value at a budget, whether or not it holds there. */
export function expand({ sigma2, bias1, bias2, mse2 }: EstimatorTheory, budget: number): Prediction {
  return {
    budget,
    bias: bias1 === null ? null : bias1 / budget + (bias2 ?? 0) / budget ** 2,
    mse: sigma2 === null ? null : sigma2 / budget + (mse2 ?? 0) / budget ** 2,
  }
}

/** What may be said at a budget: a stored prediction, or the expansion where it holds, or nothing. */
export function predict(row: EstimatorTheory, budget: number): Prediction | null {
  const stored = row.predictions?.find((prediction) => prediction.budget === budget)
  return stored ?? (budget >= holdsFrom(row) ? expand(row, budget) : null)
}

/** Averaging enough runs exposes any bias, so knowing that it has no 1/t term is not enough. */
export const knowsLeadingBias = ({ bias1, bias2 }: EstimatorTheory): boolean =>
  bias1 !== null && (bias1 !== 0 || bias2 != null)
