import { z } from 'zod'
import { InputError } from '../../base/errors'
import { createDuration, lawSchema, type LawSpec } from '../../math/random/law'
import type { ModelKind, ModelSpec } from '../model'
import { queueChain } from '../queueing/exact/chain'
import {
  capacity,
  className,
  discipline,
  MAX_CLASSES,
  measure,
  measuredClass,
  optionalDuration,
  patience,
  requireDistinctNames,
} from '../queueing/fields'
import { hasLine, type CustomerClass, type Layout } from '../queueing/layout'
import { layoutModel } from '../queueing/layout-model'
import { systemModel } from '../queueing/model'
import { createPlace, patienceWithoutLine } from '../queueing/place'
import { exceeds, servers, type System } from '../queueing/system'

const customerClass = z.strictObject({
  name: className,
  arrival: lawSchema.meta({ title: 'Time between arrivals', description: 'From one of this class to the next.' }),
  service: lawSchema.optional().meta({ title: 'Service time', description: "By default, the queue's." }),
  patience,
})

const schema = z
  .strictObject({
    type: z.literal('queue'),
    servers,
    capacity,
    arrival: lawSchema
      .optional()
      .meta({ title: 'Time between arrivals', description: 'Needed unless there are classes.' }),
    service: lawSchema
      .optional()
      .meta({ title: 'Service time', description: 'Needed unless every class has its own.' }),
    patience,
    discipline,
    classes: z.array(customerClass).min(1).max(MAX_CLASSES).optional().meta({
      title: 'Classes',
      description: 'Kinds of customer, in order of priority, each with its own arrivals.',
    }),
    measure,
    class: measuredClass,
    exceeds,
  })
  .meta({
    title: 'Queue',
    description: 'One line and its servers.',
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
export type PlainQueue = QueueSpec & { arrival: LawSpec; service: LawSpec; measure: System['measure'] }

/** The model, if it is a time or a number in a queue of one class, served in order, that never gives up. */
export function plainQueue(model: ModelSpec): PlainQueue | null {
  const { type, classes, patience, discipline = 'fcfs', measure } = model as QueueSpec
  const isPlain = type === 'queue' && !classes && !patience && discipline === 'fcfs' && /-time$|^number/.test(measure)
  return isPlain ? (model as PlainQueue) : null
}

export function queueLayout(spec: QueueSpec): Layout {
  const place = createPlace(spec, 'queue', 'model')
  requireDistinctNames(spec.classes ?? [])
  for (const key of ['arrival', 'service', 'patience'] as const) {
    if (spec[key] && spec.classes?.every((given) => given[key])) {
      throw new InputError('has no effect, since every class has its own; remove it', `model.${key}`)
    }
  }
  const givens: Partial<z.output<typeof customerClass>>[] = spec.classes ?? [{}]
  const classes = givens.map((given, index): CustomerClass => {
    const fieldOf = (key: keyof typeof given): string => (given[key] ? `model.classes.${index}.${key}` : `model.${key}`)
    const [arrival, service] = (['arrival', 'service'] as const).map((key) => {
      const law = given[key] ?? spec[key]
      if (law) return createDuration(law, fieldOf(key))
      throw new InputError('is missing; add a law', spec.classes ? `model.classes.${index}.${key}` : `model.${key}`)
    })
    const patience = optionalDuration(given.patience ?? spec.patience, fieldOf('patience'))
    if (patience && place.discipline === 'processor-sharing') throw patienceWithoutLine(fieldOf('patience'))
    const laws = { arrival, service, serviceField: fieldOf('service'), patience: hasLine(place) ? patience : null }
    const stop = { ...laws, station: 0, class: index, onward: [0], flow: 1 / arrival.mean }
    return { name: given.name ?? null, closed: null, stops: [stop] }
  })
  return { single: true, stations: [place], classes }
}

export default {
  type: 'queue',
  schema,
  create(spec) {
    const layout = queueLayout(spec)
    const model = layoutModel(layout, spec)
    const plain = plainQueue(spec)
    if (!plain) return model
    const [{ servers, capacity }] = layout.stations
    const [{ arrival, service, flow }] = layout.classes[0].stops
    const stations = [{ servers, arrival, service }]
    const system: System = { stations, routing: [[0]], capacity, measure: plain.measure, exceeds: plain.exceeds }
    return {
      ...model,
      ...systemModel(system, [flow]),
      chain: () => queueChain(system),
    }
  },
} satisfies ModelKind<QueueSpec>
