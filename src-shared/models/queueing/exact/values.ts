/** Exact steady-state answers. Mean times come from mean numbers by Little's law. */
import { sum } from '../../../math/statistics/sum'
import { hasLine, isReference, stopsAt, type Layout, type Stop } from '../layout'
import { countedServers, isNumber, isTime, type Scope } from '../measures'
import { solve, type Solution } from './network'
import { birthDeathOf, type Means } from './station'
import { quantileOf, tailOf, type TailChance } from './tails'

function meanOf(layout: Layout, { means }: Solution, scope: Scope): number {
  const { stops, measure } = scope
  const isSystem = scope.station === null
  const total = (field: keyof Means, some = stops): number => sum(some.map((stop) => means.get(stop)![field]))
  const classOf = (stop: Stop): Layout['classes'][number] => layout.classes[stop.class]
  const [homes, toured] = [true, false].map((at) =>
    stops.filter((stop) => (isSystem && isReference(layout, stop)) === at),
  )
  const outside = (stop: Stop): number => (stop.arrival ? 1 / stop.arrival.mean : 0)
  const [losing, impatient] = [
    stops.filter(({ station }) => layout.stations[station].capacity < Infinity),
    stops.filter(({ patience }) => patience),
  ]
  const [lost, abandoned] = [total('lost', losing), total('abandoned', impatient)]
  const arrived = isSystem ? sum(stops.map(outside)) + total('served', homes) : total('served') + abandoned + lost
  // Those from outside are lost as often as any, since losses are known only where all arrivals are Poisson.
  const refusedAt = (stop: Stop): number => (stop.arrival ? (total('lost', [stop]) * outside(stop)) / stop.flow : 0)
  const admitted = isSystem ? arrived - sum(losing.map(refusedAt)) : total('served') + abandoned
  switch (measure) {
    case 'waiting-time':
      return total('waiting', toured) / admitted
    case 'response-time':
      return total('present', toured) / admitted
    case 'number-in-queue':
      return total('waiting')
    case 'number-in-system': {
      const open = isSystem ? stops.filter((stop) => !classOf(stop).closed) : stops
      return total('present', open) + sum(homes.map((stop) => classOf(stop).closed!.population))
    }
    case 'utilization': {
      const counted = stops.filter(({ station }) => layout.stations[station].servers < Infinity)
      return total('busy', counted) / countedServers(layout, scope)
    }
    case 'throughput':
      return isSystem ? arrived - lost - abandoned : total('served')
    case 'loss-probability':
      return losing.length && lost / arrived
    case 'abandonment-probability':
      return impatient.length && abandoned / arrived
  }
}

function tailChanceOf(layout: Layout, { poisson }: Solution, scope: Scope): TailChance | null {
  const { stops } = scope
  const [{ station }] = stops
  const [place, all] = [layout.stations[station], stopsAt(layout, station)]
  const isOneVisit = scope.station !== null || stops.every(({ onward }) => sum(onward) === 0)
  const isKnown = isNumber(scope) ? stops.length === all.length : isTime(scope) && isOneVisit
  if (!isKnown || !poisson.has(station) || stops.some((stop) => stop.station !== station)) return null
  const queue = birthDeathOf(place, all)
  return queue && tailOf(scope.measure, place, stops, queue)
}

/** Gives a measure's mean or quantile, or null if no formula does. The first call solves the whole network. */
export function exactValues(layout: Layout): (scope: Scope, quantile?: number) => number | null {
  let solution: Solution | undefined
  function valueOf(scope: Scope, quantile?: number): number {
    const { measure, exceeds, stops } = scope
    const isOfLines = measure === 'waiting-time' || measure === 'number-in-queue'
    if (isOfLines && !stops.some(({ station }) => hasLine(layout.stations[station]))) return 0
    solution ??= solve(layout)
    if (exceeds === undefined && quantile === undefined) return meanOf(layout, solution, scope)
    const tail = tailChanceOf(layout, solution, scope)
    if (!tail) return NaN
    return quantile === undefined ? tail(exceeds!) : quantileOf(tail, quantile, isNumber(scope), stops[0].service.mean)
  }
  return (scope, quantile) => {
    const value = valueOf(scope, quantile)
    return Number.isFinite(value) ? value : null
  }
}
