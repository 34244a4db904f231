import { InputError } from '../../../src-shared/base/errors'
import { formatCount } from '../../../src-shared/base/format'
import { compileExpression } from '../../../src-shared/math/expression/expression'
import type { TableOptions } from '../../../src-shared/work/analysis/reading'
import { BadCell } from './bad-cell'
import { looksNumeric, numberFormatOf, parseCell, type NumberFormat } from './cells'
import { isStamp } from './dates'
import { findColumn, fold, foldLabel, MAX_ROWS, requireColumn, tooManyRows, type Row, type Table } from './table'

export type Field<Value> = (row: Row) => Value

/** A cell that is needed and empty. A reader may skip its row, if the user allows that. */
class MissingCell extends InputError {}

/** Numbers, labels and filtered rows from a table. Every complaint names its line and column. */
export class Fields {
  /** What was left out that could bias the answer. */
  readonly warnings: string[] = []
  private readonly format: NumberFormat

  constructor(
    readonly table: Table,
    private readonly options: TableOptions,
  ) {
    const { decimal, dates } = numberFormatOf(table.head.flat())
    this.format = { decimal: options.decimal ?? decimal, dates: options.dates ?? dates }
    if (this.format.decimal === 'comma') this.note('Commas are read as decimal marks.')
  }

  note(text: string): void {
    if (!this.table.notes.includes(text)) this.table.notes.push(text)
  }

  /** A column or an expression over columns. It is finite, or NaN where `optional` and missing. */
  number(text: string, field: string, optional = false): Field<number> {
    const place = findColumn(this.table, text)
    if (place >= 0) return this.column(place, optional)
    const { evaluate, inputs } = this.expression(text, field, optional, false)
    return (row) => {
      const value = evaluate(row)
      if (Number.isFinite(value) || (optional && inputs.some((input) => Number.isNaN(input(row))))) return value
      throw new InputError(
        `line ${row.line}: ${text} is ${value}; change the expression, or leave the row out with --where`,
        field,
      )
    }
  }

  label(name: string, field: string): Field<string> {
    const place = requireColumn(this.table, name, field)
    return ({ cells }) => cells[place].trim()
  }

  /** `column=text`, `column!=text`, or an expression that holds where it is not 0. */
  condition(text: string, field: string): Field<boolean> {
    const [, name, operator, wanted] = /^([^=!<>&|]+)(!=|=)(?!=)(.*)$/s.exec(text) ?? []
    if (
      !name ||
      (operator === '!=' &&
        (findColumn(this.table, name) < 0 || /&&|\|\|/.test(wanted) || findColumn(this.table, wanted) >= 0))
    ) {
      const { evaluate } = this.expression(text, field, false, true)
      return (row) => evaluate(row) !== 0
    }
    const label = this.label(name.trim(), field)
    const target = wanted.trim().replace(/^(["'])(.*)\1$/, '$2')
    const [folded, number] = [foldLabel(target), looksNumeric(target) ? Number(target) : NaN]
    const matches = (cell: string): boolean =>
      foldLabel(cell) === folded ||
      (cell !== '' && Number(this.format.decimal === 'comma' ? cell.replace(',', '.') : cell) === number)
    return (row) => matches(label(row)) === (operator === '=')
  }

  /** Visits the rows that pass the filters, and returns how many were used. */
  scan(visit: (row: Row) => void, skipMissing = false): number {
    const filters = (this.options.where ?? []).map((text) => this.condition(text, 'where'))
    let [used, filtered, skipped, firstSkipped] = [0, 0, 0, 0]
    for (const row of this.table.rows()) {
      try {
        if (filters.length > 0 && !filters.every((passes) => passes(row))) filtered++
        else {
          visit(row)
          if (++used > MAX_ROWS) throw tooManyRows()
        }
      } catch (error) {
        if (!(skipMissing && error instanceof MissingCell)) throw error
        skipped++
        firstSkipped ||= row.line
      }
    }
    if (filtered > 0) this.note(`Rows left out by the filter: ${formatCount(filtered)}.`)
    if (skipped > 0)
      this.warnings.push(
        `Rows skipped for a missing value: ${formatCount(skipped)}, the first on line ${firstSkipped}.`,
      )
    if (used === 0)
      throw new InputError(
        filtered > 0 ? 'no row passes the filter; loosen it' : 'the table has no usable rows; check the columns chosen',
        filtered > 0 ? 'where' : undefined,
      )
    return used
  }

  private column(place: number, optional: boolean, mayBeInfinite = false): Field<number> {
    const { format, table } = this
    if (table.head.some((cells) => isStamp(cells[place])))
      this.note(`"${table.columns[place]}" holds dates or times, which are read as seconds.`)
    const blame = ({ cells, line }: Row): string =>
      `line ${line}, column "${table.columns[place]}": ${JSON.stringify(cells[place].slice(0, 40))}`
    return (row) => {
      let value: number
      try {
        value = parseCell(row.cells[place], format)
      } catch (error) {
        throw error instanceof BadCell ? new InputError(`${blame(row)} ${error.message}`) : error
      }
      if (Number.isFinite(value)) return value
      if (Number.isNaN(value) ? optional : mayBeInfinite) return value
      if (Number.isNaN(value))
        throw new MissingCell(`${blame(row)} is a missing value; fill it in, or give --skip-missing`)
      throw new InputError(`${blame(row)} is infinite; correct it, or leave the row out with --where`)
    }
  }

  private expression(
    text: string,
    field: string,
    optional: boolean,
    mayBeInfinite: boolean,
  ): { evaluate: Field<number>; inputs: Field<number>[] } {
    const { columns } = this.table
    const names = [...new Set([...columns, ...columns.map(fold)])]
    const { evaluate, uses } = compileExpression(text, names, field)
    const inputs = uses.map((use) => this.column(findColumn(this.table, names[use]), optional, mayBeInfinite))
    const values = new Float64Array(names.length)
    return {
      inputs,
      evaluate(row) {
        for (let i = 0; i < uses.length; i++) values[uses[i]] = inputs[i](row)
        return evaluate(values)
      },
    }
  }
}
