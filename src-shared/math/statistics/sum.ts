export function sum(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i]
  return total
}

/** Σ a_i b_(offset + i). For two flat matrices that is Σ A_ij B_ij. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>, offset = 0): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i] * b[offset + i]
  return total
}
