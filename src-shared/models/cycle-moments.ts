/** Means over one cycle of length τ, with Z = Y − ατ and β(s) the part of Z gathered by age s. */
export interface CycleMoments {
  /** 1 on an integer clock, where ∫ is a sum over s = 0 … τ − 1; else 0. */
  lattice: number
  alpha: number
  /** Eτ^k and E[Zτ^k], by k. */
  tau: number[]
  zTau: number[]
  z2: number
  z2Tau: number
  /** E∫β², E∫(Z − β) and E∫(Z − β)². */
  past2: number
  rest: number
  rest2: number
  /** E∫(Z − β)s and E∫(Z − β)(τ − s). */
  restAge: number
  restLeft: number
}
