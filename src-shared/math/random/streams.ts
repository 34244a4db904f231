import { Bits } from './bits'
import { Draws, type Fill } from './draws'
import { createGenerator, type Generator, type GeneratorName } from './generators'
import type { Stream, Streams } from './stream'

const uniforms: Fill = (bits, block, count) => bits.uniforms(block, count)
const exponentials: Fill = (bits, block, count) => bits.exponentials(block, count, 1)
const normals: Fill = (bits, block, count) => bits.fill(block, count, 'normals', 0, 1)

class Source implements Stream {
  private readonly draws = new Map<Fill, Draws>()
  private readonly opened: Draws[] = []
  private readonly followers: ((replication: number) => void)[] = []
  private readonly bits: Bits
  private replication = 0
  readonly key?: Int32Array

  constructor(generator: Generator) {
    this.bits = new Bits(generator)
    if ('key' in generator) this.key = generator.key
  }

  uniforms = (): Draws => this.variates(uniforms)
  exponentials = (): Draws => this.variates(exponentials)
  normals = (): Draws => this.variates(normals)

  variates(fill: Fill): Draws {
    if (!this.draws.has(fill)) {
      const draws = new Draws(this.bits, fill)
      this.draws.set(fill, draws)
      this.opened.push(draws)
    }
    return this.draws.get(fill)!
  }

  follow(seek: (replication: number) => void): void {
    this.followers.push(seek)
    seek(this.replication)
  }

  seek(replication: number): void {
    this.replication = replication
    this.bits.seek(replication)
    for (const seek of this.followers) seek(replication)
    for (const draws of this.opened) draws.clear()
  }
}

/** Streams at the start of replication 0. */
export function createStreams(seed: string, generator: GeneratorName = 'xoshiro'): Streams {
  const sources = new Map<string, Source>()
  const opened: Source[] = []
  let current = 0
  return {
    source(name) {
      if (!sources.has(name)) {
        const source = new Source(createGenerator(generator, JSON.stringify([seed, name])))
        source.seek(current)
        sources.set(name, source)
        opened.push(source)
      }
      return sources.get(name)!
    },
    seek(replication) {
      current = replication
      for (const source of opened) source.seek(replication)
    },
    rewind() {
      for (const source of opened) source.seek(current)
    },
  }
}
