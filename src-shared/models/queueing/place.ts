import { InputError } from '../../base/errors'
import type { LawSpec } from '../../math/random/law'
import type { Discipline } from './fields'
import type { Place } from './layout'
import { serverCount } from './system'

interface PlaceSpec {
  servers: number | 'infinite'
  capacity?: number
  discipline?: Discipline
  patience?: LawSpec
}

export const patienceWithoutLine = (field: string): InputError =>
  new InputError(
    'has no effect under processor sharing, where nobody waits; remove it, or change the discipline',
    field,
  )

/** A single queue, or a station of a network. */
export function createPlace(spec: PlaceSpec, name: string, field: string): Place {
  const { capacity = Infinity, discipline = 'fcfs' } = spec
  const servers = serverCount(spec.servers)
  if (capacity < servers) {
    throw new InputError('counts those in service too; make it at least the number of servers', `${field}.capacity`)
  }
  if (spec.patience && discipline === 'processor-sharing') throw patienceWithoutLine(`${field}.patience`)
  return { name, servers, capacity, discipline, field }
}
