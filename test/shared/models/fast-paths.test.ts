import { describe, expect, it } from 'vitest'
import { createLaw } from '../../../src-shared/math/random/law'
import { createStreams } from '../../../src-shared/math/random/streams'
import { CycleReader } from '../../../src-shared/models/cycle-reader'
import { EventPath } from '../../../src-shared/models/queueing/event-path'
import { LindleyPath } from '../../../src-shared/models/queueing/lindley-path'
import { UniformizedPath } from '../../../src-shared/models/queueing/uniformized-path'
import { cyclesOf, exponential, fixed, stepsOf } from '../../support/models'
import { expectMean } from '../../support/sampling'

const station = (arrival, service) => ({
  servers: 1,
  arrival: arrival && createLaw(arrival),
  service: createLaw(service),
})
const streams = () => createStreams('fast paths')

describe.each([
  [exponential(0.9), exponential(1)],
  [
    { law: 'erlang', shape: 2, rate: 1.5 },
    { law: 'uniform', min: 0, max: 2 },
  ],
  [fixed(2), { law: 'empirical', values: [0, 1, 2, 3] }],
])("Lindley's recursion with %j and %j", (arrival, service) => {
  it.each([{ measure: 'waiting-time' }, { measure: 'response-time' }, { measure: 'waiting-time', exceeds: 1 }])(
    'gives the steps of the event path for %j',
    (measured) => {
      const system = { stations: [station(arrival, service)], routing: [[0]], capacity: Infinity, ...measured }
      const plain = stepsOf(new EventPath(system, 'customers', streams(), 1), 5000, 7)
      const fast = stepsOf(new LindleyPath(system, streams()), 5000)
      expect(fast.ends).toEqual(plain.ends)
      expect(Math.max(...fast.values.map((value, i) => Math.abs(value - plain.values[i])))).toBeLessThan(1e-9)
      expect(stepsOf(new LindleyPath(system, streams()), 5000, 3)).toEqual(fast)
    },
  )
})

describe('uniformization', () => {
  const network = (stations, routing) => ({ stations, routing, capacity: Infinity, measure: 'response-time' })
  const system = network(
    [
      station(exponential(0.4), exponential(1.5)),
      station(exponential(0.2), exponential(2)),
      station(null, exponential(1)),
    ],
    [
      [0.1, 0.5, 0.2],
      [0.3, 0, 0.3],
      [0, 0.2, 0],
    ],
  )

  it('gives cycles with the law of those of the event path', () => {
    const fast = cyclesOf(stepsOf(new UniformizedPath(system, streams()), 2e5), 'general')
    const plain = cyclesOf(stepsOf(new EventPath(system, 'time', streams(), 1), 2e5), 'general')
    const features = [
      (c) => c.reward,
      (c) => c.weight,
      (c) => c.cost,
      (c) => +(c.weight === 1),
      (c) => Math.exp(-c.cost),
      (c) => c.reward / c.cost,
    ]
    for (const of of features)
      expectMean(
        fast.slice(0, plain.length).map((cycle, i) => of(cycle) - of(plain[i])),
        0,
      )
  })

  it('takes the same steps whether its lines have to grow or have grown already', () => {
    const overloaded = network([station(exponential(2), exponential(1))], [[0]])
    const shared = streams()
    const path = new UniformizedPath(overloaded, shared)
    const growing = stepsOf(path, 10_000)
    shared.seek(0)
    expect(stepsOf(path, 10_000)).toEqual(growing)
    expect(growing.values.at(-1)).toBeGreaterThan(4000)
  })
})

it.each(['waiting-time', 'response-time'])("the kernel's cycle sums of %s are the reader's, to the bit", (measure) => {
  const system = { stations: [station(exponential(0.8), exponential(1))], routing: [[0]], capacity: Infinity, measure }
  const read = (wrap) => {
    const reader = new CycleReader(wrap(new LindleyPath(system, streams())), 'counted')
    reader.restart()
    // Limits inside blocks, at their ends, and repeated.
    return [1, 2, 16, 16, 17, 48, 300, 1008, 1009, 5000, 9000].map((limit) => {
      reader.readTo(limit)
      if (limit > 2000) reader.readCycles(reader.count + 3)
      const { count, spent, rewards, denominators, ageRewards } = reader
      return [count, spent, ...[rewards, denominators, ageRewards].map((sums) => sums.slice(0, count + 1))]
    })
  }
  const unsummed = (path) => ({ restart: () => path.restart(), advance: (n) => ({ ...path.advance(n), summed: null }) })
  expect(read((path) => path)).toEqual(read(unsummed))
})
