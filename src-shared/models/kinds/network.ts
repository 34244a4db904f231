import { Matrix, solve } from 'ml-matrix'
import { z } from 'zod'
import { InputError } from '../../base/errors'
import { createDuration, lawSchema } from '../../math/random/law'
import { SUM_TOLERANCE } from '../../math/random/law-kind'
import { sum } from '../../math/statistics/sum'
import type { ModelKind } from '../model'
import { occupancy } from '../queueing/exact'
import { systemModel } from '../queueing/model'
import { loadOf, requireStable } from '../queueing/stability'
import { exceeds, serverCount, servers, sourcesOf, type System } from '../queueing/system'

const MAX_STATIONS = 300

const station = z.strictObject({
  name: z.string().max(200).optional().meta({ title: 'Name' }),
  servers,
  arrival: lawSchema.optional().meta({ title: 'Time between arrivals from outside' }),
  service: lawSchema.meta({ title: 'Service time' }),
})

const schema = z
  .strictObject({
    type: z.literal('network'),
    stations: z.array(station).min(1).max(MAX_STATIONS).meta({ title: 'Stations' }),
    routing: z
      .array(z.array(z.number().min(0).max(1)))
      .meta({ title: 'Routing', description: 'The chance of going from row to column. The rest of a row leaves.' }),
    measure: z.enum(['response-time', 'number-in-system']).meta({ title: 'Measure' }),
    exceeds,
  })
  .meta({
    title: 'Network',
    description: 'An open network of first-come, first-served stations.',
    examples: [
      {
        type: 'network',
        stations: [
          {
            name: 'first',
            servers: 1,
            arrival: { law: 'exponential', rate: 0.5 },
            service: { law: 'exponential', rate: 1 },
          },
          { name: 'second', servers: 1, service: { law: 'exponential', rate: 1 } },
        ],
        routing: [
          [0, 1],
          [0, 0],
        ],
        measure: 'response-time',
      },
    ],
  })

function checkRouting(routing: number[][], stations: number): void {
  if (routing.length !== stations) throw new InputError(`has ${routing.length} rows; give ${stations}`, 'model.routing')
  for (const [k, row] of routing.entries()) {
    const field = `model.routing.${k}`
    if (row.length !== stations) throw new InputError(`has ${row.length} entries; give ${stations}`, field)
    if (sum(row) > 1 + SUM_TOLERANCE)
      throw new InputError(`sums to ${+sum(row).toPrecision(10)}; make it at most 1`, field)
  }
  const canLeave = new Set([...routing.keys()].filter((k) => sum(routing[k]) < 1 - SUM_TOLERANCE))
  for (const to of canLeave) for (const [from, row] of routing.entries()) if (row[to] > 0) canLeave.add(from)
  const trap = routing.findIndex((_, k) => !canLeave.has(k))
  if (trap >= 0)
    throw new InputError(
      'no route from here ever leaves; make a row on the way sum to less than 1',
      `model.routing.${trap}`,
    )
}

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

export default {
  type: 'network',
  schema,
  create(spec) {
    const stations = spec.stations.map(({ servers, arrival, service }, k) => ({
      servers: serverCount(servers),
      arrival: arrival ? createDuration(arrival, `model.stations.${k}.arrival`) : null,
      service: createDuration(service, `model.stations.${k}.service`),
    }))
    const system: System = { ...spec, stations, capacity: Infinity }
    if (sourcesOf(system).length === 0)
      throw new InputError('nobody arrives; give a station an "arrival"', 'model.stations')
    checkRouting(spec.routing, stations.length)
    // The traffic equations: (I − Pᵀ) x = the rates from outside.
    const outside = Matrix.columnVector(stations.map(({ arrival }) => (arrival ? 1 / arrival.mean : 0)))
    const throughputs = solve(
      Matrix.eye(stations.length).sub(new Matrix(spec.routing).transpose()),
      outside,
    ).to1DArray()
    return {
      ...systemModel(system, throughputs),
      facts: stations.map((at, k) => ({
        label: `Load of ${spec.stations[k].name ?? `station ${k}`}`,
        value: loadOf(at, throughputs[k]),
      })),
      requireSteadyState: () =>
        stations.forEach((at, k) => requireStable(system, at, throughputs[k], `model.stations.${k}`)),
      steadyMean: () => jacksonMean(system, throughputs),
    }
  },
} satisfies ModelKind<z.output<typeof schema>>
