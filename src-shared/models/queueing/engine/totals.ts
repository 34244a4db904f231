/** Each measure's reward and denominator, as sums of the kernel's tallies. */
import { sum } from '../../../math/statistics/sum'
import { stopsOf, type Layout, type Stop } from '../layout'
import { countedServers, type Scope } from '../measures'
import { TALLY } from './codes'

type Field = (typeof TALLY)[number]

/** `scale` times the sum of the tallies at `indices`, plus `perTime` for each unit of time. */
interface Total {
  indices: Int32Array
  scale: number
  perTime: number
}

const ADMITTED: Field[] = ['served', 'abandoned', 'lost']
const ARRIVED: Field[] = [...ADMITTED, 'refused']

function totalsOf(layout: Layout, rowOf: Map<Stop, number>, scope: Scope): [Total, Total] {
  const total = (rows: number[], fields: Field[], scale = 1, perTime = 0): Total => ({
    indices: Int32Array.from(rows.flatMap((row) => fields.map((field) => TALLY.length * row + TALLY.indexOf(field)))),
    scale,
    perTime,
  })
  const rowsOf = (stops: Stop[]): number[] => stops.map((stop) => rowOf.get(stop)!)
  const classes = [...new Set(scope.stops.map((stop) => stop.class))]
  const ended = scope.station === null ? classes.map((k) => rowOf.size + k) : rowsOf(scope.stops)
  const time = total([], [], 0, 1)
  switch (scope.measure) {
    case 'waiting-time':
      return [total(ended, ['wait']), total(ended, ADMITTED)]
    case 'response-time':
      return [total(ended, ['response']), total(ended, ADMITTED)]
    case 'loss-probability':
      return [total(ended, ['lost', 'refused']), total(ended, ARRIVED)]
    case 'abandonment-probability':
      return [total(ended, ['abandoned']), total(ended, ARRIVED)]
    case 'throughput':
      return [total(ended, ['served']), time]
    case 'number-in-queue':
      return [total(rowsOf(scope.stops), ['wait', 'openWait']), time]
    case 'number-in-system': {
      const jobsOf = (k: number): number => (scope.station === null ? (layout.classes[k].closed?.population ?? 0) : 0)
      const varying = scope.stops.filter((stop) => jobsOf(stop.class) === 0)
      return [total(rowsOf(varying), ['response', 'openResponse'], 1, sum(classes.map(jobsOf))), time]
    }
    case 'utilization': {
      const counted = scope.stops.filter(({ station }) => layout.stations[station].servers < Infinity)
      return [total(rowsOf(counted), ['work', 'openWork'], 1 / countedServers(layout, scope)), time]
    }
  }
}

export class Totals {
  /** How many doubles a copy's tallies take. */
  readonly tallyLength: number
  private readonly totals: Total[]

  /** The reward of a measure with `exceeds` is in no tally, and is left to the caller. */
  constructor(layout: Layout, scopes: Scope[]) {
    const rowOf = new Map(stopsOf(layout).map((stop, row) => [stop, row]))
    this.tallyLength = TALLY.length * (rowOf.size + layout.classes.length)
    this.totals = scopes.flatMap((scope) => {
      const [reward, denominator] = totalsOf(layout, rowOf, scope)
      return [scope.exceeds === undefined ? reward : { ...reward, scale: 0, perTime: 0 }, denominator]
    })
  }

  /** Adds what the tallies that start at `from` say of a stretch of this duration. */
  addTo(sums: Float64Array, doubles: Float64Array, from: number, time: number): void {
    for (let k = 0; k < this.totals.length; k++) {
      const { indices, scale, perTime } = this.totals[k]
      let total = 0
      for (let i = 0; i < indices.length; i++) total += doubles[from + indices[i]]
      sums[k] += scale * total + perTime * time
    }
  }
}
