import { sum } from '../../src-shared/math/statistics/sum'
import { inks } from '../../src-shared/views/charts/style'
import { isNumeric, textOf, type Table } from '../../src-shared/views/report/blocks'

export const MARGIN = 48
const FONT_SIZE = 8
const SMALLEST_FONT = 6
/** In ems: the gap between columns, and the width at which a cell wraps. */
const GAP = 1.2
const WIDEST_CELL = 24

export const textWidth = (pdf: PDFKit.PDFDocument): number => pdf.page.width - 2 * MARGIN

/** Starts a page unless this one has `height` left, and says whether it did. */
export function keepRoom(pdf: PDFKit.PDFDocument, height: number): boolean {
  const isFull = pdf.y + height > pdf.page.maxY()
  if (isFull) pdf.addPage()
  return isFull
}

/** A short table is kept whole, and a long one starts with a few rows. */
export const tableRoom = ({ rows }: Table): number => 40 + 13.5 * (rows.length <= 10 ? rows.length : 4)

/** A wide table first shrinks its type, then wraps its cells. Every page repeats the heading. */
export function drawTable(pdf: PDFKit.PDFDocument, table: Table): void {
  const texts = table.rows.map((row) => row.map(textOf))
  const widest = (font: string, words: string[]): number =>
    words.reduce((most, word) => Math.max(most, pdf.font(font, 1).widthOfString(word)), 0)
  const needs = (splitTitle: (title: string) => string[]): number[] =>
    table.columns.map((title, column) => {
      const cells = texts.map((row) => row[column])
      return GAP + Math.min(WIDEST_CELL, Math.max(widest('bold', splitTitle(title)), widest('regular', cells)))
    })
  const unbroken = needs((title) => [title])
  const ems = sum(unbroken) * FONT_SIZE <= textWidth(pdf) ? unbroken : needs((title) => title.split(' '))
  const em = Math.min(FONT_SIZE, textWidth(pdf) / sum(ems))
  const size = Math.max(SMALLEST_FONT, em)
  // What width is left over goes between the columns, in equal parts.
  const spare = (textWidth(pdf) - em * sum(ems)) / Math.max(1, ems.length - 1)
  const layouts = ems.map((width, column) => ({
    width: (width - GAP / 2) * em,
    align: isNumeric(table, column) ? ('right' as const) : ('left' as const),
  }))
  const lefts = ems.map((_, column) => MARGIN + em * sum(ems.slice(0, column)) + column * spare)

  function drawRow(cells: string[], font: string): void {
    const height = Math.max(...cells.map((text, column) => pdf.font(font, size).heightOfString(text, layouts[column])))
    if (keepRoom(pdf, height + 4) && font === 'regular') drawRow(table.columns, 'bold')
    const [page, top] = [pdf.page, pdf.y + 2]
    for (const [column, text] of cells.entries()) {
      // Only a cell longer than a page turns one; the next cell then starts below it.
      pdf.font(font, size).text(text, lefts[column], pdf.page === page ? top : pdf.y, layouts[column])
    }
    if (pdf.page === page) pdf.y = top + height + 2
    pdf
      .moveTo(MARGIN, pdf.y)
      .lineTo(MARGIN + textWidth(pdf), pdf.y)
      .lineWidth(0.5)
    pdf.stroke(font === 'bold' ? inks.light.muted : inks.light.grid)
  }

  keepRoom(pdf, tableRoom(table))
  pdf.font('bold', 9.5).text(table.caption).moveDown(0.2)
  drawRow(table.columns, 'bold')
  for (const row of texts) drawRow(row, 'regular')
}
