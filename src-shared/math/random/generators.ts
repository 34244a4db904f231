import seedrandom from 'seedrandom'
import { openBlocks, STATE_WORDS } from './blocks'

export const generators = ['xoshiro', 'alea', 'arc4', 'xor4096'] as const
export type GeneratorName = (typeof generators)[number]

/** Random 32-bit words for one source. */
export interface Generator {
  seek(replication: number): void
  /** Readies the kernel to use this many words, a multiple of 4, and returns whether it must make them itself. */
  lend(count: number): boolean
  /** Call it once the kernel has used them. */
  takeBack(): void
}

/** Four lanes of xoshiro128++ (Blackman and Vigna 2021), each with its own key and a period of 2^128 − 1. */
class Xoshiro implements Generator {
  private readonly blocks = openBlocks()
  private readonly key: Int32Array
  private readonly state = new Int32Array(STATE_WORDS)
  /** The replication to start at the next use, or −1. A source that a replication never uses costs it nothing. */
  private sought = 0

  constructor(address: string) {
    const master = seedrandom(address)
    this.key = this.state.map(() => master.int32())
  }

  seek(replication: number): void {
    this.sought = replication
  }

  lend(): boolean {
    const { blocks, sought } = this
    blocks.state.set(sought < 0 ? this.state : this.key)
    if (sought >= 0) blocks.scramble(sought | 0, (sought / 2 ** 32) | 0)
    return true
  }

  takeBack(): void {
    this.state.set(this.blocks.state)
    this.sought = -1
  }
}

/** seedrandom's generators have no jump, so each replication seeds a new one. */
class Seeded implements Generator {
  private readonly blocks = openBlocks()
  private source!: seedrandom.PRNG

  constructor(
    private readonly address: string,
    private readonly create: (seed: string) => seedrandom.PRNG,
  ) {}

  seek(replication: number): void {
    this.source = this.create(`${replication}\u0000${this.address}`)
  }

  lend(count: number): boolean {
    for (let i = 0; i < count; i++) this.blocks.words[i] = this.source.int32()
    return false
  }

  takeBack(): void {}
}

export function createGenerator(name: GeneratorName, address: string): Generator {
  if (name === 'xoshiro') return new Xoshiro(address)
  return new Seeded(address, (seed) => (name === 'arc4' ? seedrandom(seed) : seedrandom[name](seed)))
}
