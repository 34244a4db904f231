import type { Chain } from '../../../math/chains/chain'
import { isPerCustomer, type System } from '../system'
import { occupancy } from './occupancy'

function rewardAt(n: number, { stations: [{ servers }], measure, exceeds }: System): number {
  const count = measure === 'number-in-queue' ? Math.max(0, n - servers) : n
  return exceeds === undefined ? count : +(count > exceeds)
}

/** The number in a Markovian queue as a birth–death chain, cut off where `occupancy` is. */
export function queueChain(system: System): Chain | null {
  const [{ arrival, service, servers }] = system.stations
  const { capacity, measure, exceeds = 0 } = system
  const offered = service.mean / arrival!.mean
  if (isPerCustomer(system) || !arrival!.memoryless || !service.memoryless) return null
  const level = exceeds + (measure === 'number-in-system' || servers === Infinity ? 0 : servers)
  const states = occupancy({ offered, servers, capacity, impatience: 0 }, level)?.length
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
