import { InputError } from '../../base/errors'
import type { Station, System } from './system'

export const loadOf = ({ service, servers }: Station, throughput: number): number =>
  (throughput * service.mean) / servers

/** Throws unless this station has a steady state with a finite mean. */
export function requireStable(system: System, station: Station, throughput: number, field: string): void {
  if (system.capacity < Infinity) return
  const load = loadOf(station, throughput)
  // A load of 1 may come out a rounding error below it.
  if (load > 1 - 1e-12) {
    const mend = 'lower the arrival rate, or add servers or service speed, until it is below 1'
    throw new InputError(`is unstable, with a load of ${+load.toPrecision(6)}; ${mend}`, field)
  }
  if (station.servers === 1 && station.service.tailIndex <= 2 && system.exceeds === undefined) {
    const mend = 'use a shape above 2, or estimate a probability with "exceeds"'
    throw new InputError(`has no finite variance, so the mean wait is infinite; ${mend}`, `${field}.service`)
  }
}
