import { createDuration } from '../../math/random/law'
import { sum } from '../../math/statistics/sum'
import type { ModelKind } from '../model'
import { occupancy } from '../queueing/exact'
import { optionalDuration } from '../queueing/fields'
import { stopsAt } from '../queueing/layout'
import { layoutModel } from '../queueing/layout-model'
import { systemModel } from '../queueing/model'
import { networkLayout } from '../queueing/network-layout'
import { networkSchema, type NetworkSpec } from '../queueing/network-schema'
import { serverCount, sourcesOf, type System } from '../queueing/system'

/** Jackson's product form, which also holds with any service law at a station of infinitely many servers. */
function jacksonMean(system: System, throughputs: number[]): number | null {
  const sources = sourcesOf(system)
  if (system.exceeds !== undefined || !sources.every((law) => law.memoryless)) return null
  let present = 0
  for (const [k, { service, servers }] of system.stations.entries()) {
    const offered = throughputs[k] * service.mean
    if (servers === Infinity || offered <= 0) {
      present += offered
      continue
    }
    const law = service.memoryless ? occupancy(offered, servers) : null
    if (!law) return null
    present += sum(law.map((p, n) => p * n))
  }
  return system.measure === 'number-in-system' ? present : present / sum(sources.map((law) => 1 / law.mean))
}

/** The network as the specialised paths take it, if it has one class, served in order, that is never lost. */
function plainSystem({ stations, routing, classes, station, measure, exceeds }: NetworkSpec): System | null {
  const isPlain = stations.every(
    ({ service, capacity, patience, discipline = 'fcfs' }) =>
      service && !capacity && !patience && discipline === 'fcfs',
  )
  if (!isPlain || classes || station !== undefined) return null
  if (measure !== 'response-time' && measure !== 'number-in-system') return null
  return {
    stations: stations.map(({ servers, arrival, service }, k) => ({
      servers: serverCount(servers),
      arrival: optionalDuration(arrival, `model.stations.${k}.arrival`),
      service: createDuration(service!, `model.stations.${k}.service`),
    })),
    routing: routing!,
    capacity: Infinity,
    measure,
    exceeds,
  }
}

export default {
  type: 'network',
  schema: networkSchema,
  create(spec) {
    const layout = networkLayout(spec)
    const model = layoutModel(layout, spec)
    const system = plainSystem(spec)
    if (!system) return model
    const throughputs = layout.stations.map((_, k) => stopsAt(layout, k)[0]?.flow ?? 0)
    return { ...model, ...systemModel(system, throughputs), steadyMean: () => jacksonMean(system, throughputs) }
  },
} satisfies ModelKind<NetworkSpec>
