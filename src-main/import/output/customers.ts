/** A log of arrivals and departures. A regeneration is an arrival to an empty system. */
import { InputError } from '../../../src-shared/base/errors'
import { formatCount } from '../../../src-shared/base/format'
import { sum } from '../../../src-shared/math/statistics/sum'
import type { Replication } from '../../../src-shared/work/analysis/analysis'
import type { Field, Fields } from '../table/fields'
import { collect, regenerationTest } from './collect'
import type { Fate } from './formats'
import { readPassages } from './passages'
import type { Proposal, Read } from './proposal'
import { Customers, type Visit } from './visits'

/** The served customers in order of arrival. The others only occupy the system. */
function inArrivalOrder(customers: Customers, isFlow: boolean, needsEmpty: boolean): Replication {
  const arrivals = customers.arrivals.values
  const order = new Uint32Array(customers.count).map((_, at) => at)
  if (arrivals.some((arrival, at) => arrival < arrivals[at - 1]))
    order.sort((a, b) => arrivals[a] - arrivals[b] || a - b)
  const rewards = new Float64Array(customers.count)
  const starts = new Uint8Array(customers.count + 1)
  let served = 0
  let busyUntil = -Infinity
  for (const at of order) {
    if (customers.isMarked(at) && (!needsEmpty || busyUntil <= arrivals[at])) starts[served] = 1
    busyUntil = Math.max(busyUntil, customers.leaves(at))
    if (customers.isServed(at))
      rewards[served++] = isFlow ? customers.departures.at(at) - arrivals[at] : customers.values.at(at)
  }
  // The values are spent, so their memory can hold the weights.
  return {
    rewards: rewards.subarray(0, served),
    weights: customers.values.values.subarray(0, served).fill(1),
    starts: starts.subarray(0, served + 1),
  }
}

function visitReader(fields: Fields, { reading, format, wait }: Proposal): Field<Visit> {
  const { arrival, departure, regenerate, customer } = reading
  const [arrivalOf, departureOf] = [fields.number(arrival!, 'arrival'), fields.number(departure!, 'departure', true)]
  const measured = reading.value ?? (reading.measure === 'wait' ? wait : undefined)
  const valueOf: Field<number> = measured
    ? fields.number(measured, 'value')
    : (row) => departureOf(row) - arrivalOf(row)
  const fateOf = format?.fate?.(fields) ?? ((): Fate => 'served')
  const foundOf = format?.occupancy ? fields.number(format.occupancy, 'regenerate', true) : (): number => 0
  const markOf: Field<boolean> =
    regenerate === 'empty' ? (row) => !(foundOf(row) > 0) : regenerationTest(fields, regenerate!, valueOf)
  return (row) => {
    const [came, left] = [arrivalOf(row), departureOf(row)]
    if (left < came)
      throw new InputError(
        `line ${row.line}, column "${departure}": the departure ${left} is before the arrival ${came}; correct it`,
      )
    if (Number.isNaN(left))
      return {
        arrival: came,
        departure: Infinity,
        value: 0,
        fate: 'goes-on',
        mark: regenerate === 'empty' && markOf(row),
      }
    const told = fateOf(row)
    // Unless visits are joined, one that leads to another node is a whole stay.
    const fate = told === 'goes-on' && !customer ? 'served' : told
    return { arrival: came, departure: left, value: measured ? valueOf(row) : 0, fate, mark: markOf(row) }
  }
}

function readVisits(fields: Fields, proposal: Proposal): { rows: number; collectors: Customers[] } {
  const { reading, format } = proposal
  const visitOf = visitReader(fields, proposal)
  const idOf = reading.customer ? fields.label(reading.customer, 'customer') : undefined
  return collect(
    fields,
    proposal,
    () => new Customers(),
    (customers, row) => {
      const [visit, id] = [visitOf(row), idOf?.(row)]
      if (id === '')
        throw new InputError(`line ${row.line}, column "${reading.customer}": the customer is blank; fill it in`)
      // simmer gives a customer who has not yet arrived the time −1.
      if (visit.arrival < 0 && visit.departure === Infinity && format)
        return fields.note('Customers who had not yet arrived are left out.')
      customers.add(visit, id)
    },
  )
}

export function readCustomers(fields: Fields, proposal: Proposal): Read {
  const { reading, format } = proposal
  const { rows, collectors } = (format?.passages ? readPassages : readVisits)(fields, proposal)
  const replications = collectors.map((customers) =>
    inArrivalOrder(customers, reading.measure === 'flow', reading.regenerate === 'empty'),
  )
  const seen = sum(collectors.map(({ count }) => count))
  const served = sum(replications.map(({ weights }) => weights.length))
  if (served === 0) throw new InputError('no customer has finished; check the column of departures', 'departure')
  if (reading.customer && !format?.passages && seen < rows)
    fields.note(`${formatCount(rows)} visits are joined into ${formatCount(seen)} customers by "${reading.customer}".`)
  const absent = format?.numbered && !reading.where?.length ? sum(collectors.map(({ ids }) => ids.absent)) : 0
  if (absent > 0) fields.note(`Customers who have no row, to judge by gaps in their numbers: ${formatCount(absent)}.`)
  if (reading.where?.length && reading.regenerate === 'empty')
    fields.note('The system counts as empty when no customer who passes the filter is in it.')
  const quantity = reading.value
    ? `mean of ${reading.value}`
    : reading.measure === 'wait'
      ? 'mean wait'
      : 'mean flow time'
  return { rows, replications, quantity, unfinished: seen - served + absent }
}
