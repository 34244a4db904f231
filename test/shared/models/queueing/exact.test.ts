import { describe, expect, it } from 'vitest'
import { exponential, fixed, modelOf } from '../../../support/models'
import { lognormal, measureOf, networkOf, queueOf } from '../../../support/systems'
import { solved, unsolved } from './systems'

const exactOf = (spec, ...measure) => modelOf(spec).exactValue(measureOf(...measure))
const expectDigits = (value, truth) => expect(value / truth).toBeCloseTo(1, 7)
const service = exponential(1)

it("gives Erlang's C formula and its quantiles", () => {
  const model = modelOf(queueOf({ servers: 50, arrival: exponential(45), service }))
  const wait = measureOf('waiting-time')
  expectDigits(model.steadyMean(), 0.0727728934)
  expect(model.exactValue(wait, 0.5)).toBe(0)
  // Those who wait do so for an exponential time of rate 5.
  expectDigits(model.exactValue(wait, 0.99), Math.log((5 * 0.0727728934) / 0.01) / 5)
  expectDigits(model.exactValue({ ...wait, exceeds: 40 }), 5 * 0.0727728934 * Math.exp(-200))
})

it('gives the laws of response times and numbers', () => {
  const single = modelOf(queueOf({ arrival: exponential(0.5), service }))
  expectDigits(single.exactValue(measureOf('response-time'), 0.9), 2 * Math.LN10)
  expect([0.5, 0.75, 0.76].map((p) => single.exactValue(measureOf('number-in-system'), p))).toEqual([0, 1, 2])
  // In M/M/2 at load 1/2, a third wait for an exponential time of rate 1, so P(R > x) = exp(−x)(1 + x/3).
  const double = modelOf(queueOf({ servers: 2, arrival: service, service, measure: 'response-time', exceeds: 3 }))
  expectDigits(double.steadyMean(), 2 * Math.exp(-3))
})

it("gives Erlang's A formula", () => {
  const spec = queueOf({ servers: 50, arrival: exponential(48), service, patience: exponential(0.5) })
  expectDigits(exactOf(spec, 'waiting-time'), 0.0618244983)
  expectDigits(exactOf(spec, 'abandonment-probability'), 0.0309122492)
  expectDigits(exactOf(spec, 'utilization'), 0.930324241)
  // With patience like service, the number present is Poisson.
  expectDigits(exactOf({ ...spec, patience: service }, 'number-in-system'), 48)
})

it.each([
  // Half the mean square of service, by rate, is 1/8 for the first class and 1/2 for the second; each has load 1/4.
  ['fcfs', [2.25, 3.25]],
  ['priority', [1 + 5 / 6, 2 + 5 / 3]],
  ['preemptive', [1 + 1 / 6, 8 / 3 + 5 / 3]],
  ['processor-sharing', [2, 4]],
])('gives the response times of M/G/1 under %s', (discipline, times) => {
  const classes = [
    { name: '0', arrival: exponential(0.25), service: fixed(1) },
    { name: '1', arrival: exponential(0.125), service: exponential(0.5) },
  ]
  times.forEach((time, k) =>
    expectDigits(exactOf(queueOf({ classes, discipline }), 'response-time', null, `${k}`), time),
  )
})

describe('a closed network', () => {
  const repair = (population, servers, failure) =>
    networkOf({
      stations: [
        { name: 'up', servers: 'infinite', service: lognormal(1 / failure) },
        { name: 'shop', servers, service },
      ],
      routing: [
        [0, 1],
        [1, 0],
      ],
      classes: [{ name: 'machines', population, reference: 'up' }],
    })

  it.each([
    [5, 1, 0.25],
    [5, 2, 0.25],
    [400, 40, 0.11],
    [5000, 1, 0.0002],
  ])('of %i machines and %i repairers has the law of a birth and death process', (population, servers, failure) => {
    const weights = [1]
    for (let n = 0; n < population; n++)
      weights.push((weights[n] * (population - n) * failure) / Math.min(n + 1, servers))
    const down = weights.reduce((sum, weight, n) => sum + weight * n, 0) / weights.reduce((a, b) => a + b)
    const spec = repair(population, servers, failure)
    expectDigits(exactOf(spec, 'number-in-system', 'shop'), down)
    expectDigits(exactOf(spec, 'response-time'), down / (failure * (population - down)))
  })

  it('has no answer where it is too large to solve', () => {
    expect(exactOf(repair(100_000, 2, 1e-5), 'throughput')).toBeNull()
  })
})

it('gives every mean of the systems that have formulas', () => {
  for (const [name, spec] of Object.entries(solved)) {
    const model = modelOf(spec)
    expect(
      model.measures().filter((measure) => model.exactValue(measure) === null),
      name,
    ).toEqual([])
  }
})

it('gives only what the balance of flow tells, where the product form fails', () => {
  for (const spec of Object.values(unsolved)) expect(exactOf(spec, 'response-time')).toBeNull()
  const tandem = (routing) =>
    networkOf({
      stations: [
        { name: 'a', arrival: exponential(0.25), service: fixed(1) },
        { name: 'b', service },
      ],
      routing,
    })
  const line = tandem([
    [0, 1],
    [0, 0],
  ])
  expectDigits(exactOf(line, 'waiting-time', 'a'), 1 / 6)
  expect(exactOf(line, 'waiting-time', 'b')).toBeNull()
  const loop = tandem([
    [0, 1],
    [0.5, 0],
  ])
  expect(exactOf(loop, 'waiting-time', 'a')).toBeNull()
  expectDigits(exactOf(loop, 'utilization', 'b'), 0.5)
  expect(modelOf(line).exactValue(measureOf('response-time'), 0.5)).toBeNull()
})
