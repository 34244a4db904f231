import { z } from 'zod'
import { InputError } from '../../base/errors'
import { createDuration, lawSchema } from '../../math/random/law'
import type { ModelKind } from '../model'
import { queueChain, queueMean } from '../queueing/exact'
import { systemModel } from '../queueing/model'
import { loadOf, requireStable } from '../queueing/stability'
import { exceeds, serverCount, servers, type System } from '../queueing/system'

const schema = z
  .strictObject({
    type: z.literal('queue'),
    servers,
    capacity: z
      .int()
      .min(1)
      .optional()
      .meta({ title: 'Capacity', description: 'Arrivals that find this many present are lost.' }),
    arrival: lawSchema.meta({ title: 'Time between arrivals' }),
    service: lawSchema.meta({ title: 'Service time' }),
    measure: z
      .enum(['waiting-time', 'response-time', 'number-in-system', 'number-in-queue'])
      .meta({ title: 'Measure' }),
    exceeds,
  })
  .meta({
    title: 'Queue',
    description: 'One first-come, first-served line and its servers.',
    examples: [
      {
        type: 'queue',
        servers: 1,
        arrival: { law: 'exponential', rate: 0.7 },
        service: { law: 'exponential', rate: 1 },
        measure: 'waiting-time',
      },
    ],
  })

export type QueueSpec = z.output<typeof schema>

export default {
  type: 'queue',
  schema,
  create(spec) {
    const arrival = createDuration(spec.arrival, 'model.arrival')
    const station = {
      servers: serverCount(spec.servers),
      arrival,
      service: createDuration(spec.service, 'model.service'),
    }
    const capacity = spec.capacity ?? Infinity
    if (capacity < station.servers) {
      throw new InputError('counts those in service too; make it at least the number of servers', 'model.capacity')
    }
    const system: System = {
      stations: [station],
      routing: [[0]],
      capacity,
      measure: spec.measure,
      exceeds: spec.exceeds,
    }
    const rate = 1 / arrival.mean
    const load =
      station.servers === Infinity
        ? { label: 'Offered load', value: rate * station.service.mean }
        : { label: 'Load', value: loadOf(station, rate) }
    return {
      ...systemModel(system, [rate]),
      facts: [load],
      requireSteadyState: () => requireStable(system, station, rate, 'model'),
      steadyMean: () => queueMean(system),
      chain: () => queueChain(system),
    }
  },
} satisfies ModelKind<QueueSpec>
