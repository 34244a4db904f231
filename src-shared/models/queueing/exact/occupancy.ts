import { exp, log } from '../../../math/elementary'
import { sum } from '../../../math/statistics/sum'

const MOST_STATES = 500_000
/** An unbounded queue is cut off where its falling probabilities pass this share of the largest that matters. */
const CUT_OFF = log(1e-30)

/** An M/M/c/K queue whose waiting customers give up at a constant rate. Rates are in units of the service rate. */
export interface BirthDeath {
  offered: number
  servers: number
  capacity: number
  impatience: number
}

/** The law of the number present, exact also in its tail above `level`; null if it has none, or too many likely states. */
export function occupancy({ offered, servers, capacity, impatience }: BirthDeath, level = 0): number[] | null {
  if (offered >= servers && capacity === Infinity && impatience === 0) return null
  const logs = [0]
  let peak = 0
  let peakAbove = -Infinity
  for (let n = 1; n <= capacity; n++) {
    if (n > MOST_STATES) return null
    logs.push(logs[n - 1] + log(offered / (n <= servers ? n : servers + (n - servers) * impatience)))
    peak = Math.max(peak, logs[n])
    if (n > level) peakAbove = Math.max(peakAbove, logs[n])
    if (logs[n] < peakAbove + CUT_OFF || logs[n] < peak - 750) break
  }
  const weights = logs.map((logarithm) => exp(logarithm - peak))
  const total = sum(weights)
  return weights.map((weight) => weight / total)
}
