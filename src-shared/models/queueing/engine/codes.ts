/** The kernel's functions, and the numbers by which it knows things. Its records are given by their addresses. */
import type { InputFunctions } from '../fed-kernel'

export const METHODS = { events: 0, proposals: 1, bookings: 2, turns: 3, rounds: 4 }
export const RULES = { inOrder: 0, preemptive: 1, sharing: 2 }
export const CUTS = { never: 0, emptying: 1, arrival: 2 }
export const COSTS = { time: 0, customers: 1, events: 2, counted: 3 }
export const PROGRESS = { apart: 0, met: 1, gaveUp: 2 }
export const WATCHED = {
  'waiting-time': 1,
  'response-time': 2,
  'loss-probability': 3,
  'abandonment-probability': 4,
  throughput: 5,
  'number-in-system': 6,
  'number-in-queue': 6,
  utilization: 7,
}
/** The fields of a tally, in order. */
export const TALLY = [
  'served',
  'abandoned',
  'lost',
  'refused',
  'response',
  'wait',
  'work',
  'openResponse',
  'openWait',
  'openWork',
] as const

export const MOST_EVENTS = 1024
export const MOST_STEPS = 4 * MOST_EVENTS + 4
/** Stands for infinitely many servers or places. */
export const UNLIMITED = 2 ** 31 - 1

export interface Functions extends InputFunctions {
  allocate(bytes: number): number
  configure(horizon: number, tolerance: number, scale: number): void

  addSource(order: number, gaps: number, stops: number): void

  createCopy(sign: number): number
  addStation(copy: number, rule: number, servers: number, capacity: number, ranks: number, admitsLast: boolean): number
  addKind(copy: number, tally: number, population: number, watched: boolean): number
  addStop(station: number, kind: number, tally: number, rank: number, isReference: boolean): number
  setInputs(stop: number, services: number, patiences: number, onward: number): void
  watchStop(stop: number, visits: boolean, levelServed: number, levelWaiting: number): void
  pairStops(first: number, second: number): void

  restart(copy: number, withArrival: boolean): void
  allow(length: number): void
  run(copy: number, events: number): number
  startSecond(second: number): void
  runBoth(first: number, second: number): number
  countOpen(copy: number, sign: number): void
  elapsed(): number
  countLeft(): number
  stepsWritten(): number
}
