import type { Stretches } from '../estimators/steady-state/batch-means'
import { sum } from '../statistics/sum'
import type { Digest, Replication } from './analysis'
import { blocksIn, emptyStretches, regroup } from './stretches'

const MOST_BLOCKS = 2000
const STRANDS = 20

/** The least of 1, 2 and 5 times a power of ten that is at least `width`, so that a round cut falls between blocks. */
function roundWidth(width: number): number {
  const exponent = Math.floor(Math.log10(width))
  return [1, 2, 5, 10].map((lead) => Number(`${lead}e${exponent}`)).find((round) => round >= width * (1 - 1e-9))!
}

export function digestOf(replications: Replication[]): Digest {
  const lengths = replications.map(({ weights }) => sum(weights))
  const longest = lengths.reduce((a, b) => Math.max(a, b))
  const width = roundWidth(longest / Math.min(MOST_BLOCKS, replications[lengths.indexOf(longest)].weights.length))
  const strands = replications.slice(0, STRANDS).map(() => emptyStretches(blocksIn(longest, width)))
  replications.forEach((replication, index) => regroup(replication, width, strands[index % STRANDS]))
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
