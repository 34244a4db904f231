/** The one document model. The window, HTML, PDF, Markdown, LaTeX and the terminal all render it; all text is plain. */
import { formatWithError } from '../../base/format'
import type { Run } from '../../work/experiment/run'
import type { Chart, Theme } from '../charts/chart'

/** A figure is aligned right, and sorts by its value. */
export type Cell = string | { text: string; value: number | null }

export interface Table {
  type: 'table'
  caption: string
  columns: string[]
  rows: Cell[][]
}

export type Block =
  | { type: 'heading' | 'paragraph' | 'code'; text: string }
  | { type: 'list'; items: string[] }
  | { type: 'chart'; chart: Chart }
  | Table

export interface Report {
  title: string
  blocks: Block[]
}

/** The default export of `kinds/<kind>.ts`. A report adds the title, notes, design, seed and versions itself. */
export interface KindReport {
  /** The finding, warnings and tables: all that the terminal shows. */
  summary(run: Run): Block[]
  charts(run: Run, theme: Theme): Chart[]
  /** Cite a paper as "Glynn and Heidelberger 1992", and the report lists it among its references. */
  method(run: Run): Block[]
  /** The arguments after `tare` that make the run again. */
  command(run: Run): string[]
}

export const heading = (text: string): Block => ({ type: 'heading', text })
export const paragraph = (text: string): Block => ({ type: 'paragraph', text })
export const code = (text: string): Block => ({ type: 'code', text })
export const list = (items: string[]): Block => ({ type: 'list', items })
export const figure = (chart: Chart): Block => ({ type: 'chart', chart })
export const table = (caption: string, columns: string[], rows: Cell[][]): Table => ({
  type: 'table',
  caption,
  columns,
  rows,
})

export const numberCell = (value: number | null, text = formatWithError(value, null)): Cell => ({ text, value })
export const errorCell = (value: number | null, se: number | null): Cell =>
  numberCell(value, formatWithError(value, se))
export const textOf = (cell: Cell): string => (typeof cell === 'string' ? cell : cell.text)
export const isNumeric = ({ rows }: Table, column: number): boolean =>
  rows.some((row) => typeof row[column] !== 'string')
