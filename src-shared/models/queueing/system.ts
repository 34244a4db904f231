import { z } from 'zod'
import { InputError } from '../../base/errors'
import type { Law } from '../../math/random/law'
import type { Clock } from '../model'
import type { PathShape } from '../path'

export const MAX_CUSTOMERS = 20_000_000

export interface Station {
  servers: number
  arrival: Law | null
  service: Law
}

/** An open network of first-come, first-served stations. A single queue is a network of one. */
export interface System {
  stations: Station[]
  /** From row to column; the rest of each row leaves. */
  routing: number[][]
  /** Arrivals that find this many present are lost. */
  capacity: number
  measure: 'waiting-time' | 'response-time' | 'number-in-system' | 'number-in-queue'
  /** If given, the measure is 1 while it is above this level, and otherwise 0. */
  exceeds?: number
}

export const servers = z
  .union([z.int().min(1).max(1e6), z.literal('infinite')])
  .default(1)
  .meta({ title: 'Servers', description: 'How many customers can be served at once.' })
export const serverCount = (given: number | 'infinite'): number => (given === 'infinite' ? Infinity : given)
export const exceeds = z
  .number()
  .min(0)
  .optional()
  .meta({ title: 'Exceeds', description: 'Estimate the probability that the measure is above this level.' })

export const isPerCustomer = ({ measure }: System): boolean => measure.endsWith('time')
export const sourcesOf = ({ stations }: System): Law[] => stations.flatMap(({ arrival }) => arrival ?? [])

export function shapeOf(system: System, clock: Clock): PathShape {
  if (isPerCustomer(system)) return clock === 'customers' ? 'counted' : 'general'
  return clock === 'time' ? 'held' : 'general'
}

export function requireRoom(customers: number): void {
  if (customers > MAX_CUSTOMERS) {
    throw new InputError(`held over the limit of ${MAX_CUSTOMERS} customers at once; lower the load`, 'model')
  }
}
