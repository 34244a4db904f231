import { coefficients, type Coefficient, type EstimatorTheory } from './theory'

/** A pilot of independent draws is cut into this many batches. */
export const PILOT_BATCHES = 20

/** Deviations of leave-one-out values, scaled so that their length is the jackknife standard error. */
export function jackknifeErrors(values: number[]): number[] {
  const mean = values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length
  return values.map((value) => (value - values[0] - mean) * Math.sqrt(1 - 1 / values.length))
}

/** A pilot's row with the errors of its coefficients. `without` is the same row without each batch in turn. */
export function withErrors(
  row: EstimatorTheory,
  without: Partial<Record<Coefficient, number | null>>[],
): EstimatorTheory {
  const judged = { ...row }
  for (const name of coefficients.filter((name) => row[name] != null)) {
    const errors = jackknifeErrors(without.map((other) => other[name]!))
    judged[`${name}Se`] = Math.hypot(...errors)
    judged.errors = { ...judged.errors, [name]: errors.map((error) => Number(error.toPrecision(5))) }
  }
  return judged
}
