/** A queue or a network as the event engine and the formulas see it, with all that a class inherits filled in. */
import type { Law } from '../../math/random/law'
import type { Discipline } from './fields'

export interface Place {
  name: string
  servers: number
  /** Who finds this many present is lost. */
  capacity: number
  discipline: Discipline
  /** Where the experiment file describes it, such as `model.stations.2`. */
  field: string
}

/** One class at one station that it can reach. */
export interface Stop {
  station: number
  class: number
  arrival: Law | null
  service: Law
  serviceField: string
  patience: Law | null
  /** The chance of going on to each station. The rest leaves. */
  onward: number[]
  /**
   * If nobody were lost and nobody gave up: an open class's visits per unit of time, or a closed class's per visit to
   * its reference station.
   */
  flow: number
}

export interface CustomerClass {
  /** Null if the model names no classes. */
  name: string | null
  /** Null for an open class. */
  closed: { population: number; reference: number } | null
  /** In the order of the stations. */
  stops: Stop[]
}

export interface Layout {
  /** Whether it is a single queue, whose one station is the system. */
  single: boolean
  stations: Place[]
  /** In order of priority. */
  classes: CustomerClass[]
}

export const stopsOf = ({ classes }: Layout): Stop[] => classes.flatMap(({ stops }) => stops)
export const stopsAt = (layout: Layout, station: number): Stop[] =>
  layout.classes.flatMap(({ stops }) => stops.find((stop) => stop.station === station) ?? [])
export const isOpen = ({ classes }: Layout): boolean => classes.every(({ closed }) => !closed)
export const isClosed = ({ classes }: Layout): boolean => classes.every(({ closed }) => closed)
export const isReference = ({ classes }: Layout, stop: Stop): boolean =>
  classes[stop.class].closed?.reference === stop.station
export const isRanked = ({ discipline }: Place): boolean => discipline === 'priority' || discipline === 'preemptive'
export const isShared = ({ discipline, servers }: Place): boolean =>
  discipline === 'processor-sharing' && servers < Infinity
/** Whether all who are admitted get a server of their own at once, which makes the discipline irrelevant. */
export const isAmple = ({ servers, capacity }: Place): boolean => servers >= capacity
/** Whether anybody ever waits in line there. */
export const hasLine = (place: Place): boolean => !isAmple(place) && !isShared(place)
