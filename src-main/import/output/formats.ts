/** The simulators whose files are known by their headers. */
import { JMT_LOGGER } from '../../../src-shared/api/analyses'
import type { Reading } from '../../../src-shared/work/analysis/reading'
import type { Field, Fields } from '../table/fields'
import { fold, type Table } from '../table/table'

/** What a row of a customer's log says became of the customer. */
export type Fate = 'served' | 'lost' | 'goes-on'

export interface Format {
  name: string
  headers: string[]
  propose(given: Reading): Reading
  /** The time that a row's customer waited. */
  wait?: string
  /** The number in the system, whatever is measured. For customers, the number that an arrival finds. */
  occupancy?: string
  /** A column whose values must not be mixed. */
  subject?: string
  fate?(fields: Fields): Field<Fate>
  /** A row is a job passing a logger, and two of them make a stay. */
  passages?: boolean
  /** Customers are numbered from 1, so a gap is a customer with no row. */
  numbered?: boolean
}

const filtersOn = ({ where = [] }: Reading, column: RegExp): boolean => where.some((text) => column.test(text))

const formats: Format[] = [
  {
    name: 'simmer arrivals',
    headers: ['name', 'start_time', 'end_time', 'activity_time'],
    propose: () => ({ kind: 'customers', arrival: 'start_time', departure: 'end_time' }),
    wait: 'end_time - start_time - activity_time',
    subject: 'resource',
    fate(fields) {
      if (!fields.table.columns.some((name) => fold(name) === 'finished')) return () => 'served'
      const finished = fields.number('finished', 'kind', true)
      return (row) => (finished(row) ? 'served' : 'lost')
    },
  },
  {
    name: 'simmer resources',
    headers: ['resource', 'time', 'server', 'queue', 'system'],
    propose: () => ({ kind: 'steps', time: 'time', value: 'system' }),
    occupancy: 'system',
    subject: 'resource',
  },
  {
    name: 'Ciw records',
    headers: ['id_number', 'node', 'arrival_date', 'waiting_time', 'exit_date', 'destination', 'queue_size_at_arrival'],
    propose: (given) => ({
      kind: 'customers',
      arrival: 'arrival_date',
      departure: 'exit_date',
      customer: filtersOn(given, /^\s*node\s*==?[^|]*$/i) ? undefined : 'id_number',
    }),
    wait: 'waiting_time',
    occupancy: 'queue_size_at_arrival',
    numbered: true,
    fate(fields) {
      const hasType = fields.table.columns.some((name) => fold(name) === 'record_type')
      const typeOf = hasType ? fields.label('record_type', 'kind') : (): string => 'service'
      const destination = fields.number('destination', 'kind', true)
      return (row) => {
        const type = typeOf(row).toLowerCase()
        if (type === 'service') return destination(row) === -1 ? 'served' : 'goes-on'
        return type === 'incomplete' ? 'goes-on' : 'lost'
      }
    },
  },
  {
    name: JMT_LOGGER,
    headers: ['loggername', 'timestamp', 'job_id'],
    propose: ({ value }) =>
      value
        ? { kind: 'series' }
        : { kind: 'customers', arrival: 'TIMESTAMP', departure: 'TIMESTAMP', customer: 'JOB_ID' },
    subject: 'LOGGERNAME',
    passages: true,
  },
]

export function formatOf({ columns }: Table): Format | undefined {
  const names = columns.map(fold)
  return formats.find(({ headers }) => headers.every((header) => names.includes(header)))
}
