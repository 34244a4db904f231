import { AliasTables } from '../../math/random/alias'
import type { Variates } from '../../math/random/draws'
import type { Streams } from '../../math/random/stream'
import { sum } from '../../math/statistics/sum'
import { createBlock, stepsFor } from '../block'
import type { Clock } from '../model'
import type { Path, PathBlock } from '../path'
import { Arrivals } from './arrivals'
import { Line } from './line'
import { Services } from './services'
import { isPerCustomer, shapeOf, sourcesOf, type System } from './system'

/** A routing row, with the chance of leaving as its last entry. Rounding may take that just below 0. */
export const withExit = (row: number[]): number[] => [...row, Math.max(0, 1 - sum(row))]

/**
 * Any system, event by event. At equal times a service ends before a customer arrives. Waiting times, and systems with
 * one source that is not Poisson, start with an arrival and regenerate at arrivals to an empty system; Poisson systems
 * start empty and regenerate as they empty. The clock returns to 0 there, so a long run loses no precision.
 */
export class EventPath implements Path {
  private readonly block = createBlock()
  private readonly services = new Services()
  private readonly nodes
  private readonly sources
  private readonly arrivals: Arrivals
  private readonly choices: Variates
  private readonly cut: 'arrival' | 'emptying' | 'never'
  private readonly perCustomer: boolean
  private readonly counted: boolean
  private now = 0
  private present = 0
  /** Cost since the last step. */
  private unpaid = 0
  private length = 0

  constructor(
    private readonly system: System,
    private readonly clock: Clock,
    streams: Streams,
    private readonly stepsPerCost: number,
  ) {
    this.nodes = system.stations.map(({ servers, service }, k) => ({
      servers,
      busy: 0,
      line: new Line(),
      times: service.open(streams.source(`service ${k}`)),
      routes: sum(system.routing[k]) > 0 ? new AliasTables(withExit(system.routing[k])) : null,
    }))
    this.sources = system.stations.flatMap(({ arrival }, station) =>
      arrival ? { station, gaps: arrival.open(streams.source(`arrival ${station}`)) } : [],
    )
    this.arrivals = new Arrivals(this.sources.length)
    this.choices = streams.source('routing').uniforms()
    const poisson = sourcesOf(system).every((law) => law.memoryless) && system.measure !== 'waiting-time'
    this.cut = poisson ? 'emptying' : this.sources.length === 1 ? 'arrival' : 'never'
    this.perCustomer = isPerCustomer(system)
    this.counted = shapeOf(system, clock) === 'counted'
  }

  restart(): void {
    this.now = this.present = this.unpaid = this.length = this.block.length = this.services.size = 0
    for (const node of this.nodes) node.busy = node.line.size = 0
    if (this.cut === 'arrival') return this.arrive(0)
    this.sources.forEach(({ gaps }, source) => (this.arrivals.times[source] = gaps.next()))
    this.arrivals.countFrom(0)
  }

  /** The newest step is held back until the next, because a later event may yet make it the end of a cycle. */
  advance(wanted: number): PathBlock {
    const { block } = this
    for (const column of [block.values, block.weights, block.costs, block.ends])
      column.copyWithin(0, block.length, this.length)
    this.length -= block.length
    const steps = stepsFor(wanted * this.stepsPerCost)
    while (this.length <= steps) this.nextEvent()
    block.length = this.length - 1
    return block
  }

  private nextEvent(): void {
    const { services, arrivals, system, clock } = this
    const source = arrivals.first
    const arrival = arrivals.times[source]
    const isArrival = services.size === 0 || arrival < services.ends[0]
    const time = isArrival ? arrival : services.ends[0]
    const elapsed = time - this.now
    this.now = time
    this.unpaid += clock === 'time' ? elapsed : clock === 'events' ? 1 : +isArrival
    if (!this.perCustomer) this.step(this.present - (system.measure === 'number-in-queue' ? services.size : 0), elapsed)
    if (!isArrival) return this.finishService()
    if (this.present === 0 && this.cut === 'arrival') this.regenerate()
    this.arrive(source)
  }

  private arrive(source: number): void {
    const { gaps, station } = this.sources[source]
    this.arrivals.set(source, this.now + gaps.next())
    if (this.present >= this.system.capacity) return
    this.present++
    this.join(station, this.now)
  }

  private join(station: number, entry: number): void {
    const node = this.nodes[station]
    if (node.busy === node.servers) return node.line.push(entry)
    node.busy++
    this.services.add(this.now + node.times.next(), station, entry)
    if (this.system.measure === 'waiting-time') this.step(this.now - entry, 1)
  }

  private finishService(): void {
    const station = this.services.stations[0] | 0
    const entry = this.services.entries[0]
    const node = this.nodes[station]
    this.services.removeFirst()
    node.busy--
    if (node.line.size > 0) this.join(station, node.line.shift())
    const next = node.routes ? node.routes.pick(this.choices.next()) : this.nodes.length
    if (next < this.nodes.length) return this.join(next, entry)
    if (this.system.measure === 'response-time') this.step(this.now - entry, 1)
    if (--this.present === 0 && this.cut === 'emptying') this.regenerate()
  }

  private regenerate(): void {
    if (this.unpaid > 0 && !this.counted) this.step(0, 0)
    this.block.ends[this.length - 1] = 1
    this.arrivals.countFrom(this.now)
    this.now = 0
  }

  private step(value: number, weight: number): void {
    const { block, system } = this
    const at = this.length++
    block.values[at] = system.exceeds === undefined ? value : +(value > system.exceeds)
    block.weights[at] = weight
    block.costs[at] = this.unpaid
    block.ends[at] = this.unpaid = 0
  }
}
