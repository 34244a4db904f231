import { dot } from '../statistics/sum'
import type { Chain } from './chain'
import type { Equilibrium } from './stationary'

export interface MarkovForm {
  alpha: number
  /** The reward less α. */
  centred: Float64Array
  sigma2: number
  /** The time average's 1/t² MSE coefficient from a stationary start. */
  nu: number
  /** Its two coefficients from the chain's own start. */
  bias1: number
  mse2: number
}

/**
 * Awad and Glynn 2007, Theorem 2.8: Au = −f, Av = −u, Aw = −(fu − σ²/2), with f centred and each solution of mean 0.
 * On an integer clock a step's product with itself counts once, so fu becomes fu − f²/2, and v in ν becomes v − u.
 */
export function markovForm(
  { reward, discrete, start }: Chain,
  { law, recurrent, elimination }: Equilibrium,
): MarkovForm {
  // Taking off one of the values first makes a constant centre to exactly 0.
  const centre = (values: Float64Array): Float64Array => {
    const shifted = values.map((value) => value - values[recurrent[0]])
    const mean = dot(law, shifted)
    return shifted.map((value) => value - mean)
  }
  const poisson = (source: Float64Array): Float64Array => centre(elimination.solve(source))
  const lattice = Number(discrete)
  const centred = centre(reward)
  const u = poisson(centred)
  const v = poisson(u)
  const products = centred.map((f, x) => f * (u[x] - (lattice * f) / 2))
  const w = poisson(centre(products))
  const nu = -2 * law.reduce((sum, mass, x) => sum + mass * centred[x] * (v[x] - lattice * u[x]), 0)
  const fromStart = start === 'stationary' ? { bias1: 0, mse2: nu } : { bias1: u[start], mse2: nu + 2 * w[start] }
  return { alpha: dot(law, reward), centred, sigma2: Math.max(0, 2 * dot(law, products)), nu, ...fromStart }
}
