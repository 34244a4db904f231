// AssemblyScript: the later visits of an open customer, in an array of its own.

import { claim } from './memory'
import { Customer, Stop, Visit } from './records'
import { Traits } from './traits'

/** The bytes of a Visit, which stops short of `patience` if nobody has any. */
@inline function visitBytes(): usize {
  return Traits.hasPatience ? offsetof<Visit>() : offsetof<Visit>('patience')
}

/** A record keeps its array for the next customer who has it. */
function enlargePlan(customer: Customer): void {
  const used = customer.planEnd - customer.plan
  const room = used + max<usize>(used, 2 * visitBytes())
  const plan = claim(room)
  memory.copy(plan, customer.plan, used)
  customer.plan = customer.ahead = plan
  customer.planEnd = plan + used
  customer.roomEnd = plan + room
}

@inline export function addVisit(customer: Customer, stop: Stop, service: f64, patience: f64): void {
  if (customer.planEnd == customer.roomEnd) enlargePlan(customer)
  const visit = changetype<Visit>(customer.planEnd)
  customer.planEnd += visitBytes()
  visit.stop = stop
  visit.service = service
  if (Traits.hasPatience) visit.patience = patience
}

/** Gives a customer of the second copy the same visits. */
@inline export function copyPlan(original: Customer, twin: Customer): void {
  for (let at = original.plan; at < original.planEnd; at += visitBytes()) {
    const visit = changetype<Visit>(at)
    addVisit(twin, visit.stop.twin, visit.service, Traits.hasPatience ? visit.patience : Infinity)
  }
}

/** Takes up the next visit, and returns its stop. */
@inline export function takeVisit(customer: Customer): Stop {
  const visit = changetype<Visit>(customer.ahead)
  customer.service = visit.service
  if (Traits.hasPatience) customer.patience = visit.patience
  customer.ahead += visitBytes()
  return visit.stop
}
