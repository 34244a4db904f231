/** Processes whose steady state is known exactly, as a simulator would log them. */
import type { Streams } from '../../../src-shared/math/random/stream'
import { normalCritical } from '../../../src-shared/math/statistics/quantiles'
import type { Output, Replication } from '../../../src-shared/work/analysis/analysis'

export interface Process {
  name: string
  mean: number
  /** `long` runs are sound and should draw no warning. `short` ones cannot give an honest interval, and must say so. */
  length?: 'long' | 'short'
  quantile?: (p: number) => number
  draw: (streams: Streams) => Output
}

type Values = (streams: Streams, count: number) => Float64Array

/** Waits of a single server with Poisson arrivals and a mean service of 1. */
function waits(load: number, { first = 0, sigma = 0 } = {}): Values {
  return (streams, count) => {
    const exponentials = streams.source('times').exponentials()
    const normals = streams.source('services').normals()
    const values = new Float64Array(count)
    for (let i = 0, wait = first; i < count; i++) {
      values[i] = wait
      const service = sigma ? Math.exp(sigma * (normals.next() - sigma / 2)) : exponentials.next()
      wait = Math.max(0, wait + service - exponentials.next() / load)
    }
    return values
  }
}

/** Each value from a fresh standard normal, the value before, and its place. */
function driven(next: (normal: number, last: number, place: number) => number, first = 0): Values {
  return (streams, count) => {
    const normals = streams.source('noise').normals()
    const values = new Float64Array(count)
    for (let i = 0, last = first; i < count; i++) values[i] = last = next(normals.next(), last, i)
    return values
  }
}

const autoregression = (memory: number, first: number): Values => driven((z, last) => memory * last + z, first)

function replicationOf(values: Float64Array, regenerates: boolean): Replication {
  const starts = new Uint8Array(values.length + 1)
  if (regenerates) for (let i = 0; i < values.length; i++) starts[i] = +(values[i] === 0)
  return { rewards: values, weights: new Float64Array(values.length).fill(1), starts }
}

function log(values: Values, count: number, { runs = 1, cycles = false } = {}): Process['draw'] {
  return (streams) => ({
    kind: 'series',
    replications: Array.from({ length: runs }, () => replicationOf(values(streams, count), cycles)),
  })
}

/** The number in an M/M/1 system, a step at each event. */
function numberInSystem(load: number, count: number): Process['draw'] {
  return (streams) => {
    const [times, choices] = [streams.source('times').exponentials(), streams.source('choices').uniforms()]
    const [rewards, weights] = [new Float64Array(count), new Float64Array(count)]
    for (let i = 0, present = 0; i < count; i++) {
      const rate = present > 0 ? load + 1 : load
      weights[i] = times.next() / rate
      rewards[i] = present * weights[i]
      present += choices.next() * rate < load ? 1 : -1
    }
    return { kind: 'steps', replications: [{ rewards, weights, starts: new Uint8Array(count + 1) }] }
  }
}

export function queue(load: number, count: number, { runs = 1, cycles = false, first = 0 } = {}): Process {
  const size = `${runs > 1 ? `${runs} × ` : ''}${count.toLocaleString('en-US')}`
  return {
    name: `M/M/1 waits, load ${load}, ${size}${first ? `, first wait ${first}` : ''}${cycles ? ', with cycles' : ''}`,
    mean: load / (1 - load),
    quantile: (p) => Math.max(0, Math.log(load / (1 - p)) / (1 - load)),
    draw: log(waits(load, { first }), count, { runs, cycles }),
  }
}

const timeWeighted: Process = {
  name: 'M/M/1 number in system, load 0.7, 40,000 steps',
  mean: 0.7 / 0.3,
  length: 'long',
  quantile: (p) => Math.ceil(Math.log(1 - p) / Math.log(0.7)) - 1,
  draw: numberInSystem(0.7, 40_000),
}

const lognormal = (sigma: number): Values => driven((z) => Math.exp(sigma * z))
const normals = driven((z) => z)
const fading = driven((z, _, place) => z + 2 * Math.exp(-place / 300))
const longWaits: Values = (streams, count) => waits(0.7)(streams, count).map((wait) => +(wait > 10))
const drifting: Values = (streams, count) => {
  const slow = autoregression(0.998, 0)(streams, count)
  return normals(streams, count).map((noise, i) => noise + slow[i] / 200)
}

export const processes: Process[] = [
  queue(0.7, 1000),
  queue(0.7, 5000),
  { ...queue(0.7, 20_000), length: 'long' },
  queue(0.9, 10_000),
  queue(0.9, 50_000),
  queue(0.9, 50_000, { first: 113 }),
  { name: 'Independent normals, 2,000', mean: 0, length: 'long', draw: log(normals, 2000) },
  { name: 'AR(1) 0.995 from 100, 10,000', mean: 0, draw: log(autoregression(0.995, 100), 10_000) },
  { name: 'Lognormal, sigma 1.5, 2,000', mean: Math.exp(1.125), draw: log(lognormal(1.5), 2000) },
  { name: 'Normals + 2 exp(−n/300), 10,000', mean: 0, length: 'long', draw: log(fading, 10_000) },
  queue(0.7, 2000),
  queue(0.9, 20_000),
  queue(0.7, 2000, { cycles: true }),
  { ...queue(0.7, 20_000, { cycles: true }), length: 'long' },
  queue(0.9, 20_000, { cycles: true }),
  timeWeighted,
  { name: 'M/M/1 waits over 10, load 0.7, 10,000', mean: 0.7 * Math.exp(-3), draw: log(longWaits, 10_000) },
  {
    name: 'Lognormal service, sigma 1, load 0.5, 10,000, with cycles',
    mean: Math.E / 2,
    draw: log(waits(0.5, { sigma: 1 }), 10_000, { cycles: true }),
  },
  { name: 'Normals + AR(1) 0.998 / 200, 20,000', mean: 0, draw: log(drifting, 20_000) },
  queue(0.7, 300, { runs: 100, cycles: true }),
  queue(0.8, 2000, { runs: 10 }),
  {
    name: 'AR(1) 0.9 from 10, 4 × 2,000',
    mean: 0,
    length: 'long',
    draw: log(autoregression(0.9, 10), 2000, { runs: 4 }),
  },
  { name: 'Lognormal, sigma 0.75, 20 × 1', mean: Math.exp(0.28125), draw: log(lognormal(0.75), 1, { runs: 20 }) },
  { ...queue(0.9, 2000), length: 'short' },
  { ...queue(0.9, 2000, { cycles: true }), length: 'short' },
  {
    name: 'Lognormal service, sigma 2, load 0.5, 10,000, with cycles',
    mean: Math.exp(4) / 2,
    length: 'short',
    draw: log(waits(0.5, { sigma: 2 }), 10_000, { cycles: true }),
  },
]

export const quantileProcesses: Process[] = [
  queue(0.7, 5000),
  queue(0.7, 20_000),
  queue(0.9, 50_000, { first: 113 }),
  queue(0.7, 2000, { runs: 10 }),
  timeWeighted,
  {
    name: 'AR(1) 0.9 from 100, 5,000',
    mean: 0,
    quantile: (p) => normalCritical(2 * p - 1) / Math.sqrt(1 - 0.81),
    draw: log(autoregression(0.9, 100), 5000),
  },
]
