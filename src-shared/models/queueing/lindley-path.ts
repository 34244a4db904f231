import type { Path, PathBlock } from '../../estimators/path'
import type { Draws } from '../../random/draws'
import type { Streams } from '../../random/stream'
import { createBlock, stepsFor } from '../block'
import type { System } from './system'

/** One server's waiting times by Lindley's recursion, W' = max(0, W + S − A), on the same draws as the event path. */
export class LindleyPath implements Path {
  private readonly block = createBlock()
  private readonly gaps: Draws
  private readonly services: Draws
  private wait = 0

  constructor(
    private readonly system: System,
    streams: Streams,
  ) {
    this.gaps = system.stations[0].arrival!.open(streams.source('arrival 0'))
    this.services = system.stations[0].service.open(streams.source('service 0'))
  }

  restart(): void {
    this.wait = 0
    // For response times a Poisson queue starts empty, so its first gap passes before any customer comes.
    if (this.system.measure === 'response-time' && this.system.stations[0].arrival!.memoryless) this.gaps.next()
  }

  advance(wanted: number): PathBlock {
    const { block, gaps, services } = this
    const { values, ends } = block
    const length = (block.length = Math.min(stepsFor(wanted), gaps.ready(), services.ready()) | 0)
    const { block: gap, at: g } = gaps
    const { block: service, at: s } = services
    let { wait } = this
    for (let i = 0; i < length; i++) {
      values[i] = wait
      const slack = wait + (service[s + i] - gap[g + i])
      ends[i] = +(slack <= 0)
      // max(0, slack), exactly, and with no branch to mispredict.
      wait = (slack + Math.abs(slack)) * 0.5
    }
    this.wait = wait
    gaps.at += length
    services.at += length
    const { measure, exceeds } = this.system
    if (measure === 'response-time') for (let i = 0; i < length; i++) values[i] += service[s + i]
    if (exceeds !== undefined) for (let i = 0; i < length; i++) values[i] = +(values[i] > exceeds)
    return block
  }
}
