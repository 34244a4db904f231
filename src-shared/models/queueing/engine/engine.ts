import type { Streams } from '../../../math/random/stream'
import { sum } from '../../../math/statistics/sum'
import type { PathBlock } from '../../path'
import { FedKernel } from '../fed-kernel'
import { isAmple, isRanked, isReference, isShared, stopsOf, type Place, type Stop } from '../layout'
import { countedServers, isLevel, isNumber } from '../measures'
import { MOST_STEPS, RULES, TALLY, UNLIMITED, type Functions } from './codes'
import { admitsLast, horizonOf, streamName, toleranceOf, type Drive } from './drive'
import { codeWith, traitsOf, type Watch } from './traits'

export interface Copy {
  address: number
  stops: Map<Stop, number>
  /** Where its tallies start, in doubles: one for each stop, and then one for each class. */
  tallies: number
}

function ruleOf(place: Place): number {
  if (isAmple(place)) return RULES.inOrder
  if (isShared(place)) return RULES.sharing
  return place.discipline === 'preemptive' ? RULES.preemptive : RULES.inOrder
}

/** A system built in a kernel of its own, which takes its inputs from these streams. */
export class Engine {
  private readonly kernel: FedKernel<Functions>
  readonly run: Functions
  readonly first: Copy

  constructor(
    private readonly drive: Drive,
    private readonly streams: Streams,
    private readonly watch: Watch,
  ) {
    this.kernel = new FedKernel(codeWith(traitsOf(drive, watch)), MOST_STEPS)
    this.run = this.kernel.run
    const { scope } = watch
    const scale = scope?.measure === 'utilization' ? 1 / countedServers(drive.layout, scope) : 1
    this.run.configure(horizonOf(drive), toleranceOf(drive), scale)
    this.first = this.addCopy(1)
    this.connect()
  }

  /** The kernel's memory, and the steps that it writes. Any call of the kernel may replace them. */
  get doubles(): Float64Array {
    return this.kernel.views.doubles
  }

  get steps(): PathBlock {
    const { steps } = this.kernel.views
    steps.length = this.run.stepsWritten()
    return steps
  }

  restart(): void {
    this.run.restart(this.first.address, this.drive.startsWithArrival)
  }

  addSecondCopy(): Copy {
    const second = this.addCopy(-1)
    for (const [stop, address] of this.first.stops) this.run.pairStops(address, second.stops.get(stop)!)
    return second
  }

  private addCopy(sign: number): Copy {
    const { run } = this
    const { layout } = this.drive
    const stops = stopsOf(layout)
    const { scope } = this.watch
    const address = run.createCopy(sign)
    const tallies = run.allocate(8 * TALLY.length * (stops.length + layout.classes.length))
    const tallyAt = (row: number): number => tallies + 8 * TALLY.length * row
    const stations = layout.stations.map((place) => {
      const [servers, capacity] = [place.servers, place.capacity].map((count) => Math.min(count, UNLIMITED))
      const ranks = isRanked(place) ? layout.classes.length : 1
      return run.addStation(address, ruleOf(place), servers, capacity, ranks, admitsLast(this.drive, place))
    })
    const kinds: number[] = []
    for (const [k, { closed }] of [...layout.classes.entries()].reverse()) {
      const isWatched = scope?.station === null && !isLevel(scope) && (scope.class ?? k) === k
      kinds[k] = run.addKind(address, tallyAt(stops.length + k), closed?.population ?? 0, isWatched)
    }
    const addresses = stops.map((stop, row): [Stop, number] => {
      const rank = isRanked(layout.stations[stop.station]) ? stop.class : 0
      return [
        stop,
        run.addStop(stations[stop.station], kinds[stop.class], tallyAt(row), rank, isReference(layout, stop)),
      ]
    })
    const copy = { address, stops: new Map(addresses), tallies: tallies / 8 }
    for (const stop of scope?.stops ?? []) {
      const { measure, station } = scope!
      const isCounted = measure === 'utilization' && layout.stations[stop.station].servers < Infinity
      const served = +(measure === 'number-in-system' || isCounted)
      run.watchStop(copy.stops.get(stop)!, !isLevel(scope!) && station !== null, served, +isNumber(scope!))
    }
    return copy
  }

  /** Gives the first copy its sources, and each of its stops the inputs of a visit. */
  private connect(): void {
    const { run, streams } = this
    const { layout, sources, method } = this.drive
    const addressOf = (stop: Stop): number => this.first.stops.get(stop)!
    const uniforms = (name: string): number => this.kernel.addInput(streams.source(name).uniforms())
    const places = method === 'proposals' ? uniforms('places') : 0
    for (const { name, closed, stops } of layout.classes) {
      const routes = uniforms(name === null ? 'routing' : `routing of ${name}`)
      for (const stop of stops) {
        const input = (what: 'service' | 'patience'): number =>
          stop[what] ? this.kernel.addInput(stop[what].open(streams.source(streamName(what, layout, stop)))) : 0
        const chances = [...stops.map(({ station }) => stop.onward[station]), closed ? 0 : 1 - sum(stop.onward)]
        const onward = this.addChoice([...stops.map(addressOf), 0], chances, routes)
        run.setInputs(addressOf(stop), places || input('service'), input('patience'), onward)
      }
    }
    for (const [order, { name, gaps, stops, rates }] of sources.entries()) {
      const choice = this.addChoice(stops.map(addressOf), rates, stops.length > 1 ? uniforms(`${name}: whose`) : 0)
      run.addSource(order, this.kernel.addInput(gaps.open(streams.source(name))), choice)
    }
  }

  private addChoice(outcomes: number[], weights: number[], uniforms: number): number {
    const isPossible = (_: number, k: number): boolean => weights[k] > 0
    return this.kernel.addChoice(outcomes.filter(isPossible), weights.filter(isPossible), uniforms)
  }
}
