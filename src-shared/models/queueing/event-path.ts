import type { Streams } from '../../math/random/stream'
import { sum } from '../../math/statistics/sum'
import { BLOCK_STEPS, markExceeding, stepsFor } from '../block'
import type { Clock } from '../model'
import type { Path, PathBlock } from '../path'
import { COSTS, CUTS, UNLIMITED } from './engine/codes'
import code from './events.as'
import { FedKernel, type InputFunctions } from './fed-kernel'
import { shapeOf, sourcesOf, type System } from './system'

const MEASURES = ['waiting-time', 'response-time', 'number-in-system', 'number-in-queue']

interface Functions extends InputFunctions {
  prepare(sources: number, capacity: number, measure: number, cost: number, cut: number, isCounted: boolean): void
  addStation(servers: number, services: number, gaps: number): number
  setRoutes(station: number, routes: number): void
  clearInput(input: number): void
  restart(): void
  advance(given: number, wanted: number): number
}

/** A routing row, with the chance of leaving as its last entry. Rounding may take that just below 0. */
export const withExit = (row: number[]): number[] => [...row, Math.max(0, 1 - sum(row))]

/**
 * Waiting times, and systems with one source that is not Poisson, start with an arrival and regenerate at arrivals to
 * an empty system. Poisson systems start empty and regenerate as they empty.
 */
export function cutOf(system: System): keyof typeof CUTS {
  const sources = sourcesOf(system)
  if (sources.every((law) => law.memoryless) && system.measure !== 'waiting-time') return 'emptying'
  return sources.length === 1 ? 'arrival' : 'never'
}

/** Any system, event by event, in the kernel of events.as. */
export class EventPath implements Path {
  private readonly kernel = new FedKernel<Functions>(code, BLOCK_STEPS + 4)
  private given = 0

  constructor(
    private readonly system: System,
    clock: Clock,
    streams: Streams,
    private readonly stepsPerCost: number,
  ) {
    const { kernel } = this
    const { stations, routing, capacity, measure } = system
    kernel.run.prepare(
      sourcesOf(system).length,
      Math.min(capacity, UNLIMITED),
      MEASURES.indexOf(measure),
      COSTS[clock as keyof typeof COSTS],
      CUTS[cutOf(system)],
      shapeOf(system, clock) === 'counted',
    )
    const addresses = stations.map(({ servers, service, arrival }, k) =>
      kernel.run.addStation(
        Math.min(servers, UNLIMITED),
        kernel.addInput(service.open(streams.source(`service ${k}`))),
        arrival ? kernel.addInput(arrival.open(streams.source(`arrival ${k}`))) : 0,
      ),
    )
    const uniforms = kernel.addInput(streams.source('routing').uniforms())
    routing.forEach((row, k) => {
      if (sum(row) > 0) kernel.run.setRoutes(addresses[k], kernel.addChoice([...addresses, 0], withExit(row), uniforms))
    })
  }

  restart(): void {
    const { run, inputs } = this.kernel
    // The kernel's draws are stale if the streams have sought a replication. Otherwise it goes on with them.
    for (const { draws, address } of inputs) if (draws.length === 0) run.clearInput(address)
    run.restart()
    this.given = 0
  }

  advance(wanted: number): PathBlock {
    this.given = this.kernel.run.advance(this.given, stepsFor(wanted * this.stepsPerCost))
    const { steps } = this.kernel.views
    steps.length = this.given
    markExceeding(steps, this.system.exceeds)
    return steps
  }
}
