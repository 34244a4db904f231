import seedrandom from 'seedrandom'

export const generators = ['xoshiro', 'alea', 'arc4', 'xor4096'] as const
export type GeneratorName = (typeof generators)[number]

/**
 * Where one source's random 32-bit words come from. Either the kernel makes them from a key, by four lanes of
 * xoshiro128++ (Blackman and Vigna 2021) with a period of 2^128 − 1 each, or one of seedrandom's generators does. Those
 * have no jump, so each replication seeds a new one.
 */
export type Generator = { key: Int32Array } | { seed(replication: number): seedrandom.PRNG }

const KEY_WORDS = 16

export function createGenerator(name: GeneratorName, address: string): Generator {
  if (name === 'xoshiro') {
    const master = seedrandom(address)
    return { key: new Int32Array(KEY_WORDS).map(() => master.int32()) }
  }
  const create = (seed: string): seedrandom.PRNG => (name === 'arc4' ? seedrandom(seed) : seedrandom[name](seed))
  return { seed: (replication) => create(`${replication}\u0000${address}`) }
}
