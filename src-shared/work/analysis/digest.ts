import type { Stretches } from '../../math/statistics/batch-means'
import { sum } from '../../math/statistics/sum'
import type { Digest, Replication } from './analysis'
import { blocksIn, emptyStretches, regroup } from './stretches'

/** Many replications get fewer blocks each, and past that share strands, so that a digest stays under a megabyte or two. */
const BLOCKS = { most: 2000, least: 200, inAll: 40_000 }

/** The least of 1, 2 and 5 times a power of ten that is at least `width`, so that a round cut falls between blocks. */
function roundWidth(width: number): number {
  const exponent = Math.floor(Math.log10(width))
  return [1, 2, 5, 10].map((lead) => Number(`${lead}e${exponent}`)).find((round) => round >= width * (1 - 1e-9))!
}

export function digestOf(replications: Replication[]): Digest {
  const lengths = replications.map(({ weights }) => sum(weights))
  const longest = lengths.reduce((a, b) => Math.max(a, b))
  const wanted = Math.min(BLOCKS.most, Math.max(BLOCKS.least, BLOCKS.inAll / replications.length))
  const width = roundWidth(longest / Math.min(wanted, replications[lengths.indexOf(longest)].weights.length))
  const blocks = blocksIn(longest, width)
  const strands = replications.slice(0, Math.ceil(BLOCKS.inAll / blocks)).map(() => emptyStretches(blocks))
  replications.forEach((replication, index) => regroup(replication, width, strands[index % strands.length]))
  return { width, strands: strands.map(({ rewards, weights }) => ({ rewards: [...rewards], weights: [...weights] })) }
}

/** All strands, summed block by block. */
export function pooled({ strands }: Digest): Stretches {
  const total = (field: keyof Stretches): Float64Array =>
    Float64Array.from(strands[0][field], (_, block) => sum(strands.map((strand) => strand[field][block])))
  return { rewards: total('rewards'), weights: total('weights') }
}

/** The fewest blocks that hold all of a cut. */
export const blocksTo = ({ width }: Digest, cut: number): number => Math.max(0, Math.ceil(cut / width - 1e-6))
