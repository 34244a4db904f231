import type { Streams } from '../../math/random/stream'
import type { Model } from '../model'
import { openStretches } from '../stretches'

/** The first few cycles, steps or replications of a model. The first column counts them. */
export interface Trial {
  columns: string[]
  rows: number[][]
}

const ROWS = 10

export function trialOf({ sampler, process, clocks, measure }: Model, streams: Streams): Trial {
  const rows = (row: () => number[]): number[][] => Array.from({ length: ROWS }, (_, index) => [index + 1, ...row()])
  if (sampler) {
    const draw = sampler.open(streams)
    const values = new Float64Array(sampler.outputs.length)
    return {
      columns: ['Replication', 'Effort', ...sampler.outputs],
      rows: rows(() => [draw(values), ...values]),
    }
  }
  const path = process!(clocks[0])
  const next = openStretches(path, streams, 1)
  const totals = new Float64Array(2)
  return {
    columns: [path.noRegeneration ? 'Observation' : 'Cycle', `Length (${clocks[0]})`, 'Total', `Mean ${measure}`],
    rows: rows(() => {
      next(totals)
      return [totals[1], totals[0], totals[0] / totals[1]]
    }),
  }
}
