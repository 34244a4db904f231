import gammaln from '@stdlib/math-base-special-gammaln'
import type { Chain } from '../../math/chains/chain'
import { sum } from '../../math/statistics/sum'
import { isPerCustomer, type System } from './system'

const MOST_STATES = 500_000
/** An unbounded queue is cut off where its falling probabilities pass this share of the largest that matters. */
const CUT_OFF = Math.log(1e-30)

/** The law of the number in an M/M/c/K queue at this offered load λ/μ; null if it has too many likely states. */
export function occupancy(offered: number, servers: number, capacity = Infinity, level = 0): number[] | null {
  const logs = [0]
  let peak = 0
  let peakAbove = -Infinity
  for (let n = 1; n <= capacity; n++) {
    if (n > MOST_STATES) return null
    logs.push(logs[n - 1] + Math.log(offered / Math.min(n, servers)))
    peak = Math.max(peak, logs[n])
    if (n > level) peakAbove = Math.max(peakAbove, logs[n])
    if (logs[n] < peakAbove + CUT_OFF || logs[n] < peak - 750) break
  }
  const weights = logs.map((log) => Math.exp(log - peak))
  const total = sum(weights)
  return weights.map((weight) => weight / total)
}

function occupancyOf({
  stations: [{ arrival, service, servers }],
  capacity,
  exceeds = 0,
  measure,
}: System): number[] | null {
  const line = measure === 'number-in-system' || servers === Infinity ? 0 : servers
  const level = line + (measure.endsWith('time') ? (2 * exceeds * Math.max(1, line)) / service.mean : exceeds)
  return occupancy(service.mean / arrival!.mean, servers, capacity, level)
}

function rewardAt(n: number, { stations: [{ servers }], measure, exceeds }: System): number {
  const count = measure === 'number-in-queue' ? Math.max(0, n - servers) : n
  return exceeds === undefined ? count : +(count > exceeds)
}

/** An admitted customer who finds n waits for n − c + 1 services at rate cμ; with one server, leaves after one more. */
function customerMean(
  law: number[],
  { stations: [{ service, servers }], capacity, measure, exceeds }: System,
): number | null {
  const found = law.slice(0, capacity)
  const average = (of: (n: number) => number): number => sum(found.map((p, n) => p * of(n))) / sum(found)
  const isResponse = measure === 'response-time'
  const stages = (n: number): number => Math.max(0, n - servers + 1)
  if (exceeds === undefined) return (average(stages) / servers + +isResponse) * service.mean
  if (isResponse && servers > 1) return null
  // More than k stages fit in the level unless a Poisson count is below k.
  const mean = (servers * exceeds) / service.mean
  const below = [0]
  for (let k = 0; k <= law.length; k++) {
    below.push(below[k] + (mean === 0 ? +(k === 0) : Math.exp(k * Math.log(mean) - mean - gammaln(k + 1))))
  }
  return average((n) => below[stages(n) + +isResponse])
}

/** The steady-state mean of a single queue, where a formula gives it. */
export function queueMean(system: System): number | null {
  const { stations, capacity, measure, exceeds } = system
  const [{ arrival, service, servers }] = stations
  const rate = 1 / arrival!.mean
  const neverWaits = servers >= capacity
  if (neverWaits && (measure === 'waiting-time' || measure === 'number-in-queue')) return 0
  const isPlain = capacity === Infinity && exceeds === undefined
  if (isPlain && (neverWaits || (servers === 1 && arrival!.memoryless))) {
    // Pollaczek–Khinchine, then Little's law.
    const wait = neverWaits ? 0 : (rate * service.moment(2)) / (2 * (1 - rate * service.mean))
    const time = measure === 'waiting-time' || measure === 'number-in-queue' ? wait : wait + service.mean
    return isPerCustomer(system) ? time : rate * time
  }
  // Where nobody waits, the number present depends on the service law through its mean alone.
  const law = arrival!.memoryless && (service.memoryless || neverWaits) ? occupancyOf(system) : null
  if (!law) return null
  if (!isPerCustomer(system)) return sum(law.map((p, n) => p * rewardAt(n, system)))
  return service.memoryless || exceeds === undefined ? customerMean(law, system) : null
}

/** The number in a Markovian queue as a birth–death chain, cut off where `occupancy` is. */
export function queueChain(system: System): Chain | null {
  const [{ arrival, service, servers }] = system.stations
  const load = service.mean / arrival!.mean / servers
  if (isPerCustomer(system) || !arrival!.memoryless || !service.memoryless) return null
  const states = load < 1 || system.capacity < Infinity ? occupancyOf(system)?.length : undefined
  if (!states) return null
  const rows = Array.from({ length: states }, (_, n) => [
    ...(n > 0 ? [[n - 1, Math.min(n, servers) / service.mean]] : []),
    ...(n < states - 1 ? [[n + 1, 1 / arrival!.mean]] : []),
  ])
  const jumps = rows.flat()
  return {
    discrete: false,
    states,
    start: 0,
    regenerateAt: 0,
    rowStart: Int32Array.from({ length: states + 1 }, (_, n) => Math.min(jumps.length, Math.max(0, 2 * n - 1))),
    targets: Int32Array.from(jumps, ([target]) => target),
    weights: Float64Array.from(jumps, ([, rate]) => rate),
    reward: Float64Array.from(rows, (_, n) => rewardAt(n, system)),
  }
}
