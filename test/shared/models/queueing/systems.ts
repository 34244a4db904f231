import { exponential, fixed } from '../../../support/models'
import { lognormal, networkOf, queueOf } from '../../../support/systems'

const classesWith = (services, scale = 1) =>
  services.map((service, k) => ({ name: `c${k}`, arrival: exponential(scale * (0.15 + 0.1 * k)), service }))
const general = classesWith([lognormal(1, 0.5), fixed(1.5)])
const markovian = classesWith([exponential(1), exponential(1)], 3)
const ring = [
  [0, 1, 0],
  [0, 0, 1],
  [0.5, 0.5, 0],
]
const closedClasses = (law) => [
  { name: 'a', population: 3, reference: 'think', service: { cpu: law(0.5) } },
  { name: 'b', population: 2, reference: 'think', service: { cpu: law(0.25) } },
]
const computer = (cpu, disk = {}) => [
  { name: 'think', servers: 'infinite', service: exponential(0.5) },
  { name: 'cpu', discipline: 'processor-sharing', ...cpu },
  { name: 'disk', service: exponential(3), ...disk },
]
const byMean = (mean) => exponential(1 / mean)

/** Small systems of every kind, for each of whose measures a formula gives the mean. */
export const solved = {
  'M/G/1 with classes': queueOf({ classes: general }),
  'M/G/1 with priorities': queueOf({ classes: general, discipline: 'priority' }),
  'M/G/1 with pre-emption': queueOf({ classes: general, discipline: 'preemptive' }),
  'M/G/1 with sharing': queueOf({ classes: general, discipline: 'processor-sharing' }),
  'M/G/2/4 with sharing': queueOf({
    classes: classesWith([lognormal(2, 1), fixed(1)], 3),
    discipline: 'processor-sharing',
    servers: 2,
    capacity: 4,
  }),
  'M/M/2 with priorities': queueOf({ classes: markovian, servers: 2, discipline: 'priority' }),
  'M/M/2 with pre-emption': queueOf({ classes: markovian, servers: 2, discipline: 'preemptive' }),
  'M/M/2/5 with patience': queueOf({
    arrival: exponential(2.5),
    service: exponential(1),
    patience: exponential(0.5),
    servers: 2,
    capacity: 5,
    exceeds: 0.4,
  }),
  'an open network with two sources and feedback': networkOf({
    stations: [
      { name: 'desk', servers: 2, service: exponential(1) },
      { name: 'cpu', discipline: 'processor-sharing', service: lognormal(0.5) },
      { name: 'exit', discipline: 'priority', service: fixed(0.5) },
    ],
    routing: [
      [0, 1, 0],
      [0.3, 0, 0.5],
      [0, 0, 0],
    ],
    classes: [
      { name: 'a', arrival: { desk: exponential(0.3) } },
      { name: 'b', arrival: { cpu: exponential(0.3) }, service: { cpu: fixed(0.25) } },
    ],
    measure: 'number-in-system',
    station: 'desk',
    exceeds: 1,
  }),
  'a closed exponential network': networkOf({ stations: computer({}), routing: ring, classes: closedClasses(byMean) }),
  'a closed exponential network with several servers': networkOf({
    stations: computer({ servers: 2 }, { servers: 2, service: exponential(1) }),
    routing: ring,
    classes: closedClasses(byMean),
  }),
  'a closed network of other laws': networkOf({
    stations: computer({}),
    routing: ring,
    classes: closedClasses(lognormal),
  }),
  'a mixed network': networkOf({
    stations: computer({}),
    routing: ring,
    classes: [
      ...closedClasses(fixed),
      {
        name: 'open',
        arrival: { cpu: exponential(0.5) },
        service: { cpu: lognormal(0.4) },
        routing: [
          [0, 0, 0],
          [0, 0, 1],
          [0, 0, 0],
        ],
      },
    ],
  }),
}

/** Systems that can be coupled, and that no formula solves. */
export const unsolved = {
  'a renewal source, with losses and abandonment on the way': networkOf({
    stations: [
      { name: 'first', arrival: { law: 'uniform', min: 0.5, max: 1.5 }, service: lognormal(0.7), capacity: 3 },
      { name: 'second', service: lognormal(0.8), patience: fixed(1), capacity: 3 },
    ],
    routing: [
      [0, 0.9],
      [0.2, 0],
    ],
    measure: 'number-in-queue',
    exceeds: 0,
  }),
  'times that tie': queueOf({
    arrival: { law: 'empirical', values: [0, 1, 2] },
    service: { law: 'empirical', values: [0, 1, 3] },
    patience: { law: 'empirical', values: [0, 1, 2] },
    servers: 2,
    capacity: 4,
  }),
  'a closed network with priorities': networkOf({
    stations: computer({ discipline: 'preemptive', servers: 2 }, { discipline: 'priority' }),
    routing: ring,
    classes: closedClasses(byMean),
    exceeds: 2,
  }),
}
