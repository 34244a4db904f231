import type { TableKind } from '../../src-shared/work/analysis/reading'

export type FormKind = TableKind | 'study'

/** A field of the form: a column or expression, unless it is a number or has choices. */
export interface FormField {
  name: string
  label: string
  number?: boolean
  choices?: string[]
}

export const kindLabels: Record<FormKind, string> = {
  customers: 'a customer, with arrival and departure',
  steps: 'a value that holds until the next time',
  series: 'an observation',
  cycles: 'a cycle, with reward and length',
  study: 'an estimate from a simulation study',
}

const value = { name: 'value', label: 'Value' }
const regenerate = { name: 'regenerate', label: 'Regenerate at' }
const replication = { name: 'replication', label: 'Replication' }
const OWN_FIELDS: Record<FormKind, FormField[]> = {
  cycles: [
    { name: 'value', label: 'Reward' },
    { name: 'length', label: 'Length' },
    { name: 'cost', label: 'Cost' },
  ],
  series: [value, regenerate],
  steps: [
    value,
    { name: 'time', label: 'Time' },
    { name: 'start', label: 'Start', number: true },
    { name: 'end', label: 'End', number: true },
    regenerate,
  ],
  customers: [
    { name: 'measure', label: 'Measure', choices: ['flow', 'wait'] },
    { name: 'value', label: 'Or another value' },
    { name: 'arrival', label: 'Arrival' },
    { name: 'departure', label: 'Departure' },
    { name: 'customer', label: 'Join visits by' },
    regenerate,
  ],
  study: [
    { name: 'estimate', label: 'Estimate' },
    { name: 'se', label: 'Standard error' },
    { name: 'method', label: 'Method' },
    { name: 'truth', label: 'True value' },
    { name: 'by', label: 'Scenario columns, with commas' },
    replication,
  ],
}
/** A log of passages has no columns to choose. */
const LOGGER_FIELDS: FormField[] = [
  { name: 'entry', label: 'Entry logger' },
  { name: 'exit', label: 'Exit logger' },
  regenerate,
]
const GROUPING: FormField[] = [
  replication,
  { name: 'by', label: 'One analysis for each' },
  { name: 'precision', label: 'Relative precision wanted', number: true },
]
const TABLE_FIELDS: FormField[] = [
  { name: 'where', label: 'Keep rows where' },
  { name: 'confidence', label: 'Confidence', number: true },
]
export const FILE_FIELDS: FormField[] = [
  { name: 'decimal', label: 'Decimal mark', choices: ['point', 'comma'] },
  { name: 'dates', label: 'Order of dates', choices: ['dmy', 'mdy'] },
  { name: 'sheet', label: 'Sheet' },
]

export const fieldsOf = (kind: FormKind, isOfLoggers: boolean): FormField[] => [
  ...(kind === 'customers' && isOfLoggers ? LOGGER_FIELDS : OWN_FIELDS[kind]),
  ...(kind === 'study' ? [] : GROUPING),
  ...TABLE_FIELDS,
  ...FILE_FIELDS,
]
