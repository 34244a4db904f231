/** The one document model. The window, HTML, PDF, Markdown, LaTeX and the terminal all render it; all text is plain. */
import { formatWithError } from '../../base/format'
import type { Choices } from '../../results/choices'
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
  | { type: 'code'; text: string }
  /** A section's heading is listed in the contents. */
  | { type: 'heading'; text: string; isSection?: boolean }
  /** `refers` counts the tables and figures, straight after it, that it speaks of. */
  | { type: 'paragraph'; text: string; refers?: number; tone?: 'strong' | 'quiet' }
  | { type: 'list'; items: string[] }
  | { type: 'chart'; chart: Chart }
  | Table

export interface Report {
  title: string
  blocks: Block[]
  /** Whether a table of contents stands before the first section. */
  hasContents?: boolean
}

/** What the reader has chosen. Only experiments and studies have more to choose than the theme. */
export interface View extends Choices {
  theme: Theme
}

type Part = { blocks(run: Run, view: View): Block[] }['blocks']

/**
 * The default export of `kinds/<kind>.ts`. Page one of a report is the question, the model, the answer, its warnings and
 * the chart; the terminal shows the answer, the warnings, `results` and `theory`. The report adds notes, seed, versions and design.
 */
export interface KindReport {
  /** One sentence that ends in a question mark. */
  question(run: Run): string
  /** The model or the file, in words: a paragraph for each string. */
  model(run: Run): string[]
  /** At most two sentences. */
  answer(run: Run, view: View): string
  warnings(run: Run, view: View): string[]
  /** The one that proves the answer. */
  chart(run: Run, view: View): Chart | null
  /** `results` and `theory` are in every report, and together should stay within two pages; the others are asked for. */
  sections: { results: Part; theory?: Part; tables?: Part; charts?: Part }
  /** Cite a paper as "Glynn and Heidelberger 1992", and the report lists it among its references. */
  method(run: Run): Block[]
  /** The arguments after `tare` that make the run again. */
  command(run: Run): string[]
}

export const isSection = (block: Block): block is Block & { text: string } =>
  block.type === 'heading' && block.isSection === true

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

/** A sentence and the tables or figures that show it. A report adds their numbers to it, as "(Table 2)". */
export const shownBy = (text: string, ...shown: Block[]): Block[] =>
  shown.length === 0 ? [] : [{ type: 'paragraph', text, refers: shown.length }, ...shown]

export const numberCell = (value: number | null, text = formatWithError(value, null)): Cell => ({ text, value })
export const errorCell = (value: number | null, se: number | null): Cell =>
  numberCell(value, formatWithError(value, se))
export const textOf = (cell: Cell): string => (typeof cell === 'string' ? cell : cell.text)
export const isNumeric = ({ rows }: Table, column: number): boolean =>
  rows.some((row) => typeof row[column] !== 'string')
