import * as elementary from '../../math/elementary'
import type { Variates } from '../../math/random/draws'
import type { Streams } from '../../math/random/stream'
import { lawDrawer, lawNames } from './laws'

const refuse = (call: string, wanted: string): never => {
  throw new RangeError(`${call} needs ${wanted}`)
}

/** A named source of randomness, as a script sees it. */
class ScriptStream {
  private readonly uniforms: Variates
  private readonly exponentials: Variates
  private readonly normals: Variates

  constructor(streams: Streams, name: string) {
    this.uniforms = streams.source(`script/${name}/uniform`).uniforms()
    this.exponentials = streams.source(`script/${name}/exponential`).exponentials()
    this.normals = streams.source(`script/${name}/normal`).normals()
    for (const law of lawNames.filter((law) => !(law in this))) {
      // A source costs a little at every replication, so it is opened at its first use.
      let draw: ReturnType<typeof lawDrawer> | undefined
      const method = (parameters: unknown): number =>
        (draw ??= lawDrawer(law, streams.source(`script/${name}/${law}`)))(parameters)
      Object.assign(this, { [law]: method })
    }
  }

  uniform(low = 0, high = 1): number {
    if (!(low <= high)) refuse(`uniform(${low}, ${high})`, 'the lower end first')
    return low + (high - low) * this.uniforms.next()
  }

  exponential(rate: number): number {
    if (!(rate > 0)) refuse(`exponential(${rate})`, 'a rate above 0')
    return this.exponentials.next() / rate
  }

  normal(mean = 0, sd = 1): number {
    if (!(sd >= 0)) refuse(`normal(${mean}, ${sd})`, 'a standard deviation of 0 or more')
    return mean + sd * this.normals.next()
  }

  /** Both ends included. */
  integer(low: number, high: number): number {
    if (!(Number.isInteger(low) && Number.isInteger(high) && low <= high)) {
      refuse(`integer(${low}, ${high})`, 'two whole numbers, the lower first')
    }
    return low + Math.floor((high - low + 1) * this.uniforms.next())
  }

  bernoulli(p: number): number {
    if (!(p >= 0 && p <= 1)) refuse(`bernoulli(${p})`, 'a probability from 0 to 1')
    return this.uniforms.next() < p ? 1 : 0
  }

  /** Counts the points of a unit-rate process before `mean`, so it takes about that many draws. */
  poisson(mean: number): number {
    if (!(mean >= 0 && mean <= 1e6)) refuse(`poisson(${mean})`, 'a mean from 0 to 1e6')
    let count = 0
    for (let at = this.exponentials.next(); at < mean; at += this.exponentials.next()) count++
    return count
  }
}

/** `Math`, with functions that round alike in every engine, less the one that would make a run unrepeatable. */
const seededMath = Object.freeze({
  ...Object.fromEntries(Object.getOwnPropertyNames(Math).map((name) => [name, Math[name as keyof Math]])),
  ...elementary,
  random: () => refuse('a repeatable run', "stream('name').uniform() in place of Math.random()"),
})

/** The names through which a script draws random numbers. */
export function randomNames(streams: Streams): Record<string, unknown> {
  const opened = new Map<string, ScriptStream>()
  const stream = (name: string): ScriptStream => {
    if (typeof name !== 'string') refuse('stream()', "a name, as in stream('arrivals')")
    if (!opened.has(name)) opened.set(name, new ScriptStream(streams, name))
    return opened.get(name)!
  }
  return { stream, Math: seededMath }
}
