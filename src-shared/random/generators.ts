import seedrandom from 'seedrandom'
import type { GeneratorName } from './stream'

/** Random 32-bit words for one source. */
export interface Generator {
  seek(replication: number): void
  fill(words: Int32Array, count: number): void
}

/** MurmurHash3's finaliser: a bijection in which every input bit moves about half the output bits. */
function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
  return word ^ (word >>> 16)
}

/** xoshiro128++ (Blackman and Vigna 2021), with period 2^128 − 1. */
class Xoshiro implements Generator {
  private readonly key: Int32Array
  private readonly state = new Int32Array(4)

  constructor(address: string) {
    const master = seedrandom(address)
    this.key = Int32Array.from({ length: 4 }, () => master.int32())
  }

  /** Each step can be undone, so no two replications start in the same state. */
  seek(replication: number): void {
    const { state, key } = this
    state[0] = key[0] ^ replication
    state[1] = key[1] ^ (replication / 2 ** 32)
    state[2] = key[2]
    state[3] = key[3]
    for (let i = 0; i < 8; i++) state[i & 3] = mix((state[i & 3] + state[(i + 3) & 3]) | 0)
  }

  fill(words: Int32Array, count: number): void {
    const { state } = this
    let a = state[0]
    let b = state[1]
    let c = state[2]
    let d = state[3]
    for (let i = 0; i < count; i++) {
      const sum = (a + d) | 0
      words[i] = ((sum << 7) | (sum >>> 25)) + a
      const shifted = b << 9
      c ^= a
      d ^= b
      b ^= c
      a ^= d
      c ^= shifted
      d = (d << 11) | (d >>> 21)
    }
    state[0] = a
    state[1] = b
    state[2] = c
    state[3] = d
  }
}

/** seedrandom's generators have no jump, so each replication seeds a new one. */
class Seeded implements Generator {
  private source!: seedrandom.PRNG

  constructor(
    private readonly address: string,
    private readonly create: (seed: string) => seedrandom.PRNG,
  ) {}

  seek(replication: number): void {
    this.source = this.create(`${replication}\u0000${this.address}`)
  }

  fill(words: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) words[i] = this.source.int32()
  }
}

export function createGenerator(name: GeneratorName, address: string): Generator {
  if (name === 'xoshiro') return new Xoshiro(address)
  return new Seeded(address, (seed) => (name === 'arc4' ? seedrandom(seed) : seedrandom[name](seed)))
}
