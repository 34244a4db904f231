import type { Fields } from '../table/fields'
import type { Field } from '../table/table'

/** The rows that meet `regenerate`, when it is a value of `value` or a condition; `empty` is the value 0. */
export function regenerationTest(fields: Fields, regenerate: string, value: Field<number>): Field<boolean> {
  if (regenerate === 'none') return () => false
  const level = regenerate === 'empty' ? 0 : Number(regenerate)
  return Number.isNaN(level) ? fields.condition(regenerate, 'regenerate').holds : (row) => value(row) === level
}
