import bold from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?inline'
import regular from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?inline'
import mono from 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf?inline'
import { buffer } from 'node:stream/consumers'
import PdfDocument from 'pdfkit'
import drawSvg from 'svg-to-pdfkit'
import type { Chart } from '../../src-shared/views/charts/chart'
import { inks } from '../../src-shared/views/charts/style'
import { chartSvg, sizeOf } from '../../src-shared/views/charts/svg'
import type { Block, Report } from '../../src-shared/views/report/blocks'
import { spellBlock, speller, type Spell } from './pdf-glyphs'
import { drawTable, keepRoom, MARGIN, textWidth } from './pdf-table'

const SPELT_NOTE =
  'Signs that the fonts of this file lack are written as Unicode code points in square brackets. The HTML report has the text as it was typed.'

function drawChart(pdf: PDFKit.PDFDocument, chart: Chart, spell: Spell): void {
  const width = textWidth(pdf)
  const height = (width * sizeOf(chart).height) / sizeOf(chart).width
  keepRoom(
    pdf,
    height + pdf.font('bold', 10).heightOfString(chart.title) + pdf.font('regular', 8.5).heightOfString(chart.caption),
  )
  pdf.font('bold', 10).text(chart.title)
  const top = pdf.y
  // The viewBox alone must set the scale.
  const svg = spell(chartSvg(chart)).replace(/ width="\d+" height="\d+"/, '')
  drawSvg(pdf, svg, MARGIN, top, { width, height, fontCallback: () => 'regular' })
  pdf
    .font('regular', 8.5)
    .fillColor(inks.light.muted)
    .text(chart.caption, MARGIN, top + height)
}

function drawBlock(pdf: PDFKit.PDFDocument, block: Block, spell: Spell, next?: Block): void {
  pdf.font('regular', 9.5).fillColor(inks.light.text)
  switch (block.type) {
    case 'heading':
      keepRoom(pdf, next?.type === 'chart' ? 380 : 90)
      return void pdf.font('bold', 13).text(block.text)
    case 'paragraph':
      return void pdf.text(block.text, { lineGap: 2 })
    case 'list':
      return void pdf.list(block.items, { bulletRadius: 1.5, textIndent: 10, lineGap: 2 })
    case 'code':
      return void pdf.font('mono', 7.5).text(block.text)
    case 'table':
      return drawTable(pdf, block)
    case 'chart':
      return drawChart(pdf, block.chart, spell)
  }
}

function numberPages(pdf: PDFKit.PDFDocument): void {
  const { count } = pdf.bufferedPageRange()
  for (let page = 0; page < count; page++) {
    pdf.switchToPage(page)
    pdf.font('regular', 8).fillColor(inks.light.muted)
    pdf.text(`Page ${page + 1} of ${count}`, MARGIN, pdf.page.height - 30, { lineBreak: false })
  }
}

export function toPdf({ title, blocks }: Report): Promise<Uint8Array> {
  // An empty `font` keeps PDFKit from looking for Helvetica's metrics on disk.
  const pdf = new PdfDocument({ size: 'A4', margin: MARGIN, font: '', bufferPages: true, info: { Title: title } })
  for (const [name, url] of Object.entries({ regular, bold, mono })) {
    pdf.registerFont(name, Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'))
  }
  const spelt = new Set<string>()
  const [spell, spellCode] = [speller(pdf, ['regular', 'bold'], spelt), speller(pdf, ['mono'], spelt)]
  pdf.font('bold', 17).fillColor(inks.light.text).text(spell(title))
  for (const [at, block] of blocks.entries()) {
    pdf.x = MARGIN
    pdf.y += 10
    drawBlock(pdf, spellBlock(block, block.type === 'code' ? spellCode : spell), spell, blocks[at + 1])
  }
  if (spelt.size > 0) pdf.moveDown().font('regular', 8.5).fillColor(inks.light.muted).text(SPELT_NOTE, MARGIN)
  numberPages(pdf)
  pdf.end()
  return buffer(pdf)
}
