/** Where a path can come from a recursion, with no agenda of events. Tests compare each with the events. */
import { sum } from '../../../math/statistics/sum'
import type { PathShape } from '../../path'
import { hasLine, isClosed, isOpen, isShared, stopsOf } from '../layout'
import type { Scope } from '../measures'
import type { Drive } from './drive'

/** Their numbers take ten bits of a time. */
const MOST_JOBS_ON_ROUNDS = 1024
/** In mean times between events. Rounds then add at most about a millionth to any mean service. */
const SHORTEST_SERVICE = 1e-3

/** One source for several classes is Poisson, so an arrival never ties with the end of a service. */
function takesTurns({ layout, sources }: Drive, shape: PathShape): boolean {
  const [{ discipline, servers, capacity }, ...others] = layout.stations
  const isPlain = stopsOf(layout).every(({ patience, onward }) => !patience && !onward[0])
  const isOneServer = others.length === 0 && discipline === 'priority' && servers === 1 && capacity === Infinity
  return (
    shape === 'counted' &&
    isOpen(layout) &&
    isOneServer &&
    isPlain &&
    sources.length === 1 &&
    sources[0].gaps.memoryless
  )
}

/** Rounds have no rule for ties, and no event where a service starts, which the last two measures would need. */
function goesRounds({ layout, eventRate }: Drive, { measure }: Scope): boolean {
  const { stations, classes } = layout
  return (
    isClosed(layout) &&
    sum(classes.map(({ closed }) => closed!.population)) <= MOST_JOBS_ON_ROUNDS &&
    stations.filter(isShared).length <= 1 &&
    stations.every(({ capacity }) => capacity === Infinity) &&
    stations.filter(hasLine).every(({ discipline, servers }) => discipline === 'fcfs' && servers === 1) &&
    stopsOf(layout).every(
      ({ service, patience }) => !service.atoms && service.mean * eventRate > SHORTEST_SERVICE && !patience,
    ) &&
    measure !== 'number-in-queue' &&
    measure !== 'utilization'
  )
}

export function withShortcut(drive: Drive, scope: Scope, shape: PathShape): Drive {
  if (drive.method !== 'events') return drive
  if (takesTurns(drive, shape)) return { ...drive, method: 'turns' }
  return goesRounds(drive, scope) ? { ...drive, method: 'rounds' } : drive
}
