/** Which of k designs has the least mean, from paired values. For the greatest, negate them. */
import { pow } from '../elementary'
import { studentCritical } from './quantiles'

/** The mean of design i less that of design j, with its paired standard error. */
export type Gap = (i: number, j: number) => { value: number; se: number }

/** Student's upper (1 − confidence)/claims quantile, by degrees of freedom. */
export const oneSidedCritical = (confidence: number, claims: number): ((degrees: number) => number) =>
  studentCritical(1 - (2 * (1 - confidence)) / claims)

/**
 * A set that holds the least at this confidence (Nelson, Swann, Goldsman and Song 2001): each design that no other
 * beats by more than q standard errors. It is for one look at the data.
 */
export function mayBeLeast(designs: number[], gap: Gap, degrees: number, confidence: number): number[] {
  if (designs.length < 2) return designs
  const q = oneSidedCritical(confidence, designs.length - 1)(degrees)
  const beats = (j: number, i: number): boolean => {
    const { value, se } = gap(i, j)
    return value > q * se
  }
  return designs.filter((i) => !designs.some((j) => j !== i && beats(j, i)))
}

/** h² of Kim and Nelson (2001), for k designs and a first stage of n₀ values. */
export function screeningConstant(designs: number, firstStage: number, confidence: number): number {
  const eta = (pow((2 * (1 - confidence)) / (designs - 1), -2 / (firstStage - 1)) - 1) / 2
  return 2 * eta * (firstStage - 1)
}

/**
 * One look of Kim and Nelson's procedure, which may be repeated at will: i is dropped if some j beats it by more than
 * max(0, h² se²/(2δ) − δ/2). Each se must come from the first stage's variance. `settled` says that more data would
 * drop nobody, because one is left or those left are tied.
 */
export function screen(
  designs: number[],
  gap: Gap,
  constant: number,
  indifference: number,
): { left: number[]; settled: boolean } {
  const allowance = (se: number): number => Math.max(0, (constant * se * se) / (2 * indifference) - indifference / 2)
  const beats = (j: number, i: number): boolean => {
    const { value, se } = gap(i, j)
    return value > allowance(se)
  }
  const left = designs.filter((i) => !designs.some((j) => j !== i && beats(j, i)))
  return { left, settled: left.every((i) => left.every((j) => j === i || allowance(gap(i, j).se) === 0)) }
}
