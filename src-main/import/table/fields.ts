import { InputError } from '../../../src-shared/base/errors'
import { formatCount } from '../../../src-shared/base/format'
import { compileExpression } from '../../../src-shared/math/expression/expression'
import type { TableOptions } from '../../../src-shared/work/analysis/reading'
import { BadCell } from './bad-cell'
import { looksNumeric, numberFormatOf, numberOrNaN, parseCell, type NumberFormat } from './cells'
import { isStamp } from './dates'
import type { Row } from './row'
import {
  findColumn,
  fold,
  foldLabel,
  MAX_ROWS,
  remembering,
  requireColumn,
  say,
  tooManyRows,
  type Field,
  type Table,
} from './table'
import { splitUnit } from './units'

/** A cell that is needed and empty. A reader may skip its row, if the user allows that. */
export class MissingCell extends InputError {}

/** A test of rows, and the places of the columns that it reads. */
export interface Condition {
  holds: Field<boolean>
  places: number[]
  /** Whether it asks for one value of a column, or for all but one. */
  isMatch: boolean
}

export const noRowsError = (filtered: number): InputError =>
  filtered > 0
    ? new InputError('no row passes the filter; loosen it', 'where')
    : new InputError('the table has no usable rows; check the columns chosen')

/** Numbers, labels and filtered rows from a table. Every complaint names its line and column. */
export class Fields {
  /** The places of the columns that have been asked for. */
  readonly used = new Set<number>()
  readonly format: NumberFormat

  constructor(
    readonly table: Table,
    private readonly options: TableOptions,
  ) {
    const { decimal, dates } = numberFormatOf(table.head.flat())
    this.format = { decimal: options.decimal ?? decimal, dates: options.dates ?? dates }
    if (this.format.decimal === 'comma') this.note('Commas are read as decimal marks.')
  }

  note(text: string): void {
    say(this.table.notes, text)
  }

  /** A column or an expression over columns. It is finite, or NaN where `optional` and missing. */
  number(text: string, field: string, optional = false): Field<number> {
    const place = findColumn(this.table, text)
    // Words side by side, or in square brackets, are a name and no expression.
    if (place >= 0 || /^[\p{L}\w.]+ [\p{L}\w. ]+$|^\[/u.test(text))
      return this.column(requireColumn(this.table, text, field), optional)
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
    const { table } = this
    if (findColumn(table, name) < 0 && Object.hasOwn(table.derived, name)) return table.derived[name]
    const place = requireColumn(table, name, field)
    this.used.add(place)
    return (row) => row.text(place)
  }

  /** A label that is given as a number if it is a count, which makes no string. */
  id(name: string, field: string): Field<string | number> {
    const [textOf, place] = [this.label(name, field), findColumn(this.table, name)]
    return (row) => {
      const number = place < 0 ? NaN : row.number(place)
      if (Number.isInteger(number) && number >= 0 && number < 1e15) return number
      const text = textOf(row)
      return /^\d{1,15}([.,]0+)?$/.test(text) ? parseInt(text) : text
    }
  }

  /** A column's numbers, NaN for whatever is none. It does not count as used. */
  glance(place: number): Field<number> {
    return (row) => {
      const value = row.number(place)
      return value === value ? value : numberOrNaN(row.text(place), this.format)
    }
  }

  /** `column=text`, `column!=text`, or an expression that holds where it is not 0. */
  condition(text: string, field: string): Condition {
    const [, name, operator, wanted] = /^([^=!<>&|]+)(!=|=)(?!=)(.*)$/s.exec(text) ?? []
    if (
      !name ||
      (operator === '!=' &&
        (findColumn(this.table, name) < 0 || /&&|\|\|/.test(wanted) || findColumn(this.table, wanted) >= 0))
    ) {
      const { evaluate, places } = this.expression(text, field, false, true)
      return { holds: (row) => evaluate(row) !== 0, places, isMatch: !/[<>]/.test(text) }
    }
    const label = this.label(name.trim(), field)
    const target = wanted.trim().replace(/^(["'])(.*)\1$/, '$2')
    const [folded, number] = [foldLabel(target), looksNumeric(target) ? Number(target) : NaN]
    const matches = remembering(
      (cell) =>
        foldLabel(cell) === folded ||
        (cell !== '' && Number(this.format.decimal === 'comma' ? cell.replace(',', '.') : cell) === number),
    )
    const places = [findColumn(this.table, name.trim())].filter((place) => place >= 0)
    return { holds: (row) => matches(label(row)) === (operator === '='), places, isMatch: true }
  }

  /** Visits the rows that pass the filters, and returns how many they are. */
  scan(visit: Field<void>): number {
    const filters = (this.options.where ?? []).map((text) => this.condition(text, 'where').holds)
    let [used, filtered] = [0, 0]
    const take = (row: Row): void => {
      if (!filters.every((passes) => passes(row))) filtered++
      else if (++used > MAX_ROWS) throw tooManyRows()
      else visit(row)
    }
    this.table.scan(take, { decimal: this.format.decimal, joinsBlocks: this.options.headerLine === undefined })
    if (used === 0) throw noRowsError(filtered)
    if (filtered > 0) this.note(`Rows left out by the filter: ${formatCount(filtered)}.`)
    return used
  }

  /** A unit is taken only if all of a column's first numbers carry it. */
  private formatOf(place: number): NumberFormat {
    const name = this.table.columns[place]
    const cells = this.table.head.map((cells) => cells[place]).filter(looksNumeric)
    if (cells.some(isStamp)) this.note(`"${name}" holds dates or times, which are read as seconds.`)
    if (cells.some((cell) => cell.includes('('))) this.note(`In "${name}", numbers in brackets are read as negative.`)
    const [unit, ...others] = new Set(cells.map((cell) => splitUnit(cell).unit))
    if (!unit || others.includes('')) return this.format
    this.note(unit === '%' ? `"${name}" is in percent, and 50% is read as 0.5.` : `"${name}" is in ${unit}.`)
    return { ...this.format, unit }
  }

  private column(place: number, optional: boolean, mayBeInfinite = false): Field<number> {
    this.used.add(place)
    const format = this.formatOf(place)
    const blame = (row: Row): string =>
      `line ${row.line}, column "${this.table.columns[place]}": ${JSON.stringify(row.text(place).slice(0, 40))}`
    const fromText = (row: Row): number => {
      let value: number
      try {
        value = parseCell(row.text(place), format)
      } catch (error) {
        throw error instanceof BadCell ? new InputError(`${blame(row)} ${error.message}`) : error
      }
      if (Number.isFinite(value)) return value
      if (Number.isNaN(value) ? optional : mayBeInfinite) return value
      if (Number.isNaN(value))
        throw new MissingCell(`${blame(row)} is a missing value; fill it in, or give --skip-missing`)
      throw new InputError(`${blame(row)} is infinite; correct it, or leave the row out with --where`)
    }
    return (row) => {
      const value = row.number(place)
      return value === value ? value : fromText(row)
    }
  }

  private expression(
    text: string,
    field: string,
    optional: boolean,
    mayBeInfinite: boolean,
  ): { evaluate: Field<number>; inputs: Field<number>[]; places: number[] } {
    const { columns } = this.table
    const names = [...new Set([...columns, ...columns.map(fold)])]
    const { evaluate, uses } = compileExpression(text, names, field)
    const places = uses.map((use) => findColumn(this.table, names[use]))
    const inputs = places.map((place) => this.column(place, optional, mayBeInfinite))
    const values = new Float64Array(names.length)
    return {
      inputs,
      places,
      evaluate(row) {
        for (let i = 0; i < uses.length; i++) values[uses[i]] = inputs[i](row)
        return evaluate(values)
      },
    }
  }
}
