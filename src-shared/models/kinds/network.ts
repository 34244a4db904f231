import { createDuration } from '../../math/random/law'
import type { ModelKind } from '../model'
import { optionalDuration } from '../queueing/fields'
import { stopsAt } from '../queueing/layout'
import { layoutModel } from '../queueing/layout-model'
import { systemModel } from '../queueing/model'
import { networkLayout } from '../queueing/network-layout'
import { networkSchema, type NetworkSpec } from '../queueing/network-schema'
import { serverCount, type System } from '../queueing/system'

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
    return { ...model, ...systemModel(system, throughputs) }
  },
} satisfies ModelKind<NetworkSpec>
