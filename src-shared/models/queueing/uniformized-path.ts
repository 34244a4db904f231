import type { Path, PathBlock } from '../../estimators/path'
import { AliasTables } from '../../random/alias'
import { sum } from '../../random/law-kind'
import type { Streams, Variates } from '../../random/stream'
import { createBlock, stepsFor } from '../block'
import { withExit } from './event-path'
import { Line } from './line'
import type { System } from './system'

const OUTSIDE = -1

/** The rate of events if every server were always busy. */
export const fullRate = ({ stations }: System): number =>
  sum(stations.map(({ arrival, service }) => 1 / service.mean + (arrival ? 1 / arrival.mean : 0)))

/**
 * Response times in a network of exponential single servers, with no event list. Moves are proposed at the full rate
 * from one fixed table, and a move out of an empty station does nothing (uniformization).
 */
export class UniformizedPath implements Path {
  private readonly block = createBlock()
  private readonly lines: Line[]
  private readonly froms: Int32Array
  private readonly tos: Int32Array
  private readonly table: AliasTables
  private readonly meanGap: number
  private readonly gaps: Variates
  private readonly choices: Variates
  private now = 0
  private paid = 0
  private present = 0

  constructor(
    private readonly system: System,
    streams: Streams,
    private readonly stepsPerCost: number,
  ) {
    const { stations, routing } = system
    const moves = stations
      .flatMap(({ arrival, service }, k) => [
        [OUTSIDE, k, arrival ? 1 / arrival.mean : 0],
        ...withExit(routing[k]).map((p, to) => [k, to < stations.length ? to : OUTSIDE, p / service.mean]),
      ])
      .filter(([, , rate]) => rate > 0)
    this.froms = Int32Array.from(moves, ([from]) => from)
    this.tos = Int32Array.from(moves, ([, to]) => to)
    this.table = new AliasTables(moves.map(([, , rate]) => rate))
    this.lines = stations.map(() => new Line())
    this.meanGap = 1 / fullRate(system)
    this.gaps = streams.source('event times').exponentials()
    this.choices = streams.source('moves').uniforms()
    this.block.weights.fill(1)
  }

  restart(): void {
    this.now = this.paid = this.present = 0
    for (const line of this.lines) line.size = 0
  }

  advance(wanted: number): PathBlock {
    const { block, lines, froms, tos, table, gaps, choices, meanGap } = this
    const { values, costs, ends } = block
    const length = (block.length = stepsFor(wanted * this.stepsPerCost))
    let { now, paid, present } = this
    for (let i = 0; i < length;) {
      now += gaps.next() * meanGap
      const move = table.pick(choices.next())
      const from = froms[move]
      let entry = now
      if (from === OUTSIDE) present++
      else if (lines[from].size === 0) continue
      else entry = lines[from].shift()
      if (tos[move] !== OUTSIDE) {
        lines[tos[move]].push(entry)
        continue
      }
      values[i] = now - entry
      costs[i] = now - paid
      ends[i++] = +(--present === 0)
      paid = now = present === 0 ? 0 : now
    }
    this.now = now
    this.paid = paid
    this.present = present
    const { exceeds } = this.system
    if (exceeds !== undefined) for (let i = 0; i < length; i++) values[i] = +(values[i] > exceeds)
    return block
  }
}
