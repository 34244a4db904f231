import type { Streams } from '../../math/random/stream'
import { sum } from '../../math/statistics/sum'
import type { Clock, Model } from '../model'
import type { Path } from '../path'
import { EventPath } from './event-path'
import { openLindley } from './lindley-path'
import { MOST_SERVERS, NumberPath, WaitsPath } from './many-server-paths'
import { isPerCustomer, shapeOf, sourcesOf, type System } from './system'
import { fullRate, UniformizedPath } from './uniformized-path'

/** Uniformization pays only while at least this share of its proposed moves happen. */
const LEAST_USEFUL_MOVES = 0.25

function whyNoRegeneration(system: System): string | null {
  const sources = sourcesOf(system)
  if (sources.length > 1 && !sources.every((law) => law.memoryless)) {
    return 'with several sources, of which one is not Poisson, an empty system is no fresh start'
  }
  const blocks = system.stations.some(({ arrival, service }) => arrival && service.min > arrival.max)
  return blocks && system.capacity === Infinity
    ? 'every service outlasts every gap between arrivals, so the system never empties'
    : null
}

/** A long service S brings a backlog, and so a cycle's reward, of order S², unless something bounds the measure. */
function finiteMoments(system: System, clock: Clock): number {
  const orders = system.stations.flatMap(({ servers, arrival, service }) => {
    const backlogs = servers < Infinity && system.capacity === Infinity && system.exceeds === undefined
    const countsIdleTime = arrival && (clock === 'time' || !isPerCustomer(system))
    return [service.tailIndex / (backlogs ? 2 : 1), countsIdleTime ? arrival.tailIndex : Infinity]
  })
  return Math.min(...orders)
}

/** What queues and networks share. @param throughputs the rate of customers through each station */
export function systemModel(system: System, throughputs: number[]): Pick<Model, 'measure' | 'clocks' | 'process'> {
  const { stations, measure, exceeds, routing } = system
  const arrivalRate = sum(sourcesOf(system).map((law) => 1 / law.mean))
  const eventRate = arrivalRate + sum(throughputs)
  const perCustomer = isPerCustomer(system)
  const isOneQueue = routing.length === 1 && routing[0][0] === 0
  const singleServers = system.capacity === Infinity && stations.every(({ servers }) => servers === 1)
  const markovian = stations.every(({ arrival, service }) => service.memoryless && (arrival?.memoryless ?? true))
  const name = measure.replaceAll('-', ' ')
  return {
    measure: exceeds === undefined ? name : `P(${name} > ${exceeds})`,
    clocks: perCustomer && stations.length === 1 ? ['customers', 'time', 'events'] : ['time', 'customers', 'events'],
    process(clock) {
      const shape = shapeOf(system, clock)
      const costRate = clock === 'time' ? 1 : clock === 'events' ? eventRate : arrivalRate
      const stepsPerCost = (perCustomer ? arrivalRate : eventRate) / costRate
      function open(streams: Streams): Path {
        if (isOneQueue && singleServers && shape === 'counted') return openLindley(system, streams)
        if (isOneQueue && stations[0].servers <= MOST_SERVERS) {
          if (shape === 'held') return new NumberPath(system, streams, stepsPerCost)
          const isRecursive = shape === 'counted' && measure === 'waiting-time' && system.capacity === Infinity
          if (isRecursive) return new WaitsPath(system, streams, stepsPerCost)
        }
        const isBusy = eventRate >= LEAST_USEFUL_MOVES * fullRate(system)
        if (singleServers && markovian && isBusy && measure === 'response-time' && clock !== 'events') {
          return new UniformizedPath(system, streams)
        }
        return new EventPath(system, clock, streams, stepsPerCost)
      }
      return {
        shape,
        open,
        delayed: false,
        eventsPerCost: eventRate / costRate,
        noRegeneration: whyNoRegeneration(system),
        finiteMoments: finiteMoments(system, clock),
      }
    },
  }
}
