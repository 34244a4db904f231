import type { Path, PathBlock } from '../../estimators/path'
import { sharedKernel, type Kernel } from '../../kernel'
import { LONGEST_BLOCK } from '../../random/blocks'
import type { Draws } from '../../random/draws'
import type { Streams } from '../../random/stream'
import { createBlock, stepsFor } from '../block'
import code from './lindley.as'
import type { System } from './system'

const openKernel = sharedKernel(
  code,
  ({ run, doubles, bytes }: Kernel<{ recur(count: number, first: number): number }>) => ({
    recur: run.recur,
    gaps: doubles('GAPS', LONGEST_BLOCK),
    services: doubles('SERVICES', LONGEST_BLOCK),
    waits: doubles('WAITS', LONGEST_BLOCK),
    ends: bytes('ENDS', LONGEST_BLOCK),
  }),
)

/** A stretch of an array, without a new view in the usual case of all of it. */
const part = <Values extends Float64Array | Uint8Array>(values: Values, from: number, length: number): Values =>
  length === values.length ? values : (values.subarray(from, from + length) as Values)

/** One server's waiting times by Lindley's recursion, W' = max(0, W + S − A), on the same draws as the event path. */
export class LindleyPath implements Path {
  private readonly block = createBlock()
  private readonly kernel = openKernel()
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
    const { block, gaps, services, kernel } = this
    const { values } = block
    const length = (block.length = Math.min(stepsFor(wanted), gaps.ready(), services.ready()) | 0)
    kernel.gaps.set(part(gaps.block, gaps.at, length))
    kernel.services.set(part(services.block, services.at, length))
    this.wait = kernel.recur(length, this.wait)
    values.set(part(kernel.waits, 0, length))
    block.ends.set(part(kernel.ends, 0, length))
    gaps.at += length
    services.at += length
    const { measure, exceeds } = this.system
    if (measure === 'response-time') for (let i = 0; i < length; i++) values[i] += kernel.services[i]
    if (exceeds !== undefined) for (let i = 0; i < length; i++) values[i] = +(values[i] > exceeds)
    return block
  }
}
