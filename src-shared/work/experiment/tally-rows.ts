import { sharedKernel, type Kernel } from '../../base/kernel'
import { noMoments } from '../../math/statistics/moments'
import type { Tally } from './tally'
import code from './tally-rows.as'

/** A value, the two ends of its interval, its cost, and 1 if no cycle finished. */
export const OUTCOME_FIELDS = 5
const ROOM = 4096

type Pass = (count: number, estimators: number, truth: number) => void

interface Functions {
  clear(pairs: number): void
  addSums: Pass
  average(pairs: number): void
  addPowers: Pass
}

const openKernel = sharedKernel(code, (kernel: Kernel<Functions>) => ({
  ...kernel,
  tile: kernel.doubles('ROWS', ROOM),
}))

/** What `tallyOf` gives, but quicker, from a row for each replication that holds each estimator's OUTCOME_FIELDS. */
export function tallyOfRows(rows: Float64Array, estimators: number, truth: number): Tally {
  const { run, tile, doubles } = openKernel()
  const width = OUTCOME_FIELDS * estimators
  const tileLength = ROOM - (ROOM % width)
  function throughRows(pass: Pass): void {
    for (let at = 0; at < rows.length; at += tileLength) {
      const part = rows.subarray(at, at + tileLength)
      tile.set(part)
      pass(part.length / width, estimators, truth)
    }
  }
  const pairs = (estimators * (estimators + 5)) / 2
  run.clear(pairs)
  throughRows(run.addSums)
  run.average(pairs)
  throughRows(run.addPowers)
  const sums = doubles('SUMS', 12 * pairs)
  return Array.from({ length: 2 * pairs }, (_, series) => {
    const at = 12 * (series >> 1) + (series & 1)
    const [n, mean] = [sums[at], sums[at + 2] + sums[at + 4]]
    return n === 0 ? noMoments() : { n, mean, m2: sums[at + 6], m3: sums[at + 8], m4: sums[at + 10] }
  })
}
