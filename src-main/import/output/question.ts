import { InputError } from '../../../src-shared/base/errors'
import type { Reading, TableKind } from '../../../src-shared/work/analysis/reading'
import type { Table } from '../table/table'
import type { Proposal } from './proposal'

const USED_BY: Record<TableKind, (keyof Reading)[]> = {
  cycles: ['length', 'cost'],
  series: ['time', 'regenerate'],
  steps: ['time', 'start', 'end', 'regenerate'],
  customers: ['arrival', 'departure', 'customer', 'entry', 'exit', 'measure', 'regenerate'],
}
const NEEDED: Record<TableKind, (keyof Reading)[]> = {
  cycles: ['length', 'value'],
  series: ['value'],
  steps: ['time', 'value'],
  customers: ['arrival', 'departure'],
}

/** The first option that a proposal lacks, or that does not fit it. */
export function questionOf(
  { reading, format, wait }: Proposal,
  given: Reading,
  { columns, declared }: Table,
): InputError | undefined {
  const kind = reading.kind!
  const idle = Object.values(USED_BY)
    .flat()
    .find((field) => field in given && !USED_BY[kind].includes(field))
  if (idle) return new InputError(`does not apply to a table of ${kind}; remove --${idle}, or change --kind`, idle)
  const missing = NEEDED[kind].find((field) => !reading[field] && !declared)
  if (missing)
    return new InputError(
      `the table reads as ${kind}; give --${missing}, as a column or an expression over ${columns.join(', ')}`,
      missing,
    )
  if ((given.entry || given.exit) && !format?.passages)
    return new InputError('names a JMT logger, and this table has none; remove it', given.entry ? 'entry' : 'exit')
  if (format?.passages && kind === 'customers' && (given.value || reading.measure === 'wait'))
    return new InputError(
      "JMT's loggers see only when a job passes, which gives its flow time; remove the option",
      given.value ? 'value' : 'measure',
    )
  if (given.measure && given.value)
    return new InputError('--value takes the place of --measure; give only one', 'measure')
  if (reading.measure === 'wait' && !wait)
    return new InputError(
      'no column is known to hold the wait; give it with --value, as a column or an expression',
      'measure',
    )
}
