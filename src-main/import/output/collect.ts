import { InputError } from '../../../src-shared/base/errors'
import type { Field, Fields } from '../table/fields'
import { findColumn, type Row } from '../table/table'
import type { Proposal } from './proposal'

const MAX_REPLICATIONS = 100_000

/** Refuses a table that mixes, say, several resources. */
function subjectCheck(fields: Fields, column: string | undefined): Field<void> {
  if (!column || findColumn(fields.table, column) < 0) return () => {}
  const subjectOf = fields.label(column, 'where')
  let first: string | undefined
  return (row) => {
    const subject = subjectOf(row)
    if (subject === (first ??= subject) || subject.toLowerCase() === first.toLowerCase()) return
    throw new InputError(
      `line ${row.line}: ${column} "${subject}" follows "${first}"; choose one with --where "${column}=${first}", or give --by ${column}`,
      'where',
    )
  }
}

/**
 * Gathers rows into one collector for each replication, in order of first appearance. `add` must read all that it
 * needs of a row before it keeps any of it, since a row with a missing value may be skipped.
 */
export function collect<Collector>(
  fields: Fields,
  { reading, format }: Pick<Proposal, 'reading' | 'format'>,
  create: () => Collector,
  add: (collector: Collector, row: Row) => void,
): { rows: number; collectors: Collector[] } {
  const keyOf = reading.replication ? fields.label(reading.replication, 'replication') : (): string => ''
  const checkSubject = subjectCheck(fields, format?.subject)
  const collectors = new Map<string, Collector>()
  const rows = fields.scan((row) => {
    checkSubject(row)
    const key = keyOf(row)
    if (reading.replication && key === '')
      throw new InputError(`line ${row.line}, column "${reading.replication}": the replication is blank; fill it in`)
    const known = collectors.get(key)
    const collector = known ?? create()
    add(collector, row)
    if (!known && collectors.set(key, collector).size > MAX_REPLICATIONS)
      throw new InputError(
        `"${reading.replication}" has more than ${MAX_REPLICATIONS} values; choose another column`,
        'replication',
      )
  }, reading.skipMissing)
  return { rows, collectors: [...collectors.values()] }
}

/** The rows that meet `regenerate`, when it is a value of `value` or a condition; `empty` is the value 0. */
export function regenerationTest(fields: Fields, regenerate: string, value: Field<number>): Field<boolean> {
  if (regenerate === 'none') return () => false
  const level = regenerate === 'empty' ? 0 : Number(regenerate)
  return Number.isNaN(level) ? fields.condition(regenerate, 'regenerate') : (row) => value(row) === level
}
