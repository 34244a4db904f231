import bold from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?inline'
import regular from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?inline'
import mono from 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf?inline'
import { buffer } from 'node:stream/consumers'
import PdfDocument from 'pdfkit'
import drawSvg from 'svg-to-pdfkit'
import type { WrittenFile } from '../../src-shared/api/reports'
import type { Chart } from '../../src-shared/views/charts/chart'
import { inks } from '../../src-shared/views/charts/style'
import { chartSvg, sizeOf } from '../../src-shared/views/charts/svg'
import { isSection, type Block, type Report } from '../../src-shared/views/report/blocks'
import { spellBlock, speller, type Spell } from './pdf-glyphs'
import { drawTable, keepRoom, MARGIN, tableRoom, textWidth } from './pdf-table'

const SPELT_NOTE =
  'The fonts of this PDF lack some signs, such as Chinese, Japanese and Korean ones, so they are written as Unicode code points in square brackets. To print them properly, export the report as HTML, open it in a browser, and print that to PDF.'

const CONTENTS_LINE = 16
/** A chart shrinks to this share of its size sooner than turn the page. */
const LEAST_SCALE = 0.7

const chartHeight = (pdf: PDFKit.PDFDocument, chart: Chart): number =>
  (textWidth(pdf) * sizeOf(chart).height) / sizeOf(chart).width

const captionHeight = (pdf: PDFKit.PDFDocument, { title, caption }: Chart): number =>
  pdf.font('bold', 9.5).heightOfString(title) + pdf.font('regular', 8.5).heightOfString(caption)

/** What a block needs of the page on which it starts. */
function leastRoom(pdf: PDFKit.PDFDocument, block?: Block): number {
  if (block?.type === 'chart') return captionHeight(pdf, block.chart) + LEAST_SCALE * chartHeight(pdf, block.chart)
  return block?.type === 'table' ? tableRoom(block) : 30
}

function drawChart(pdf: PDFKit.PDFDocument, chart: Chart, spell: Spell): void {
  keepRoom(pdf, leastRoom(pdf, { type: 'chart', chart }))
  pdf.font('bold', 9.5).text(chart.title)
  pdf.font('regular', 8.5).fillColor(inks.light.muted).text(chart.caption)
  const [top, height] = [pdf.y, Math.min(chartHeight(pdf, chart), pdf.page.maxY() - pdf.y)]
  // The viewBox alone must set the scale.
  const svg = spell(chartSvg(chart)).replace(/ width="\d+" height="\d+"/, '')
  drawSvg(pdf, svg, MARGIN, top, { width: textWidth(pdf), height, fontCallback: () => 'regular' })
  pdf.y = top + height
}

function drawBlock(pdf: PDFKit.PDFDocument, block: Block, spell: Spell): void {
  pdf.font('regular', 9.5).fillColor(inks.light.text)
  switch (block.type) {
    case 'heading':
      return void pdf.font('bold', block.isSection ? 13 : 9.5).text(block.text)
    case 'paragraph':
      if (block.tone === 'quiet') pdf.fillColor(inks.light.muted)
      return void pdf.fontSize(block.tone === 'strong' ? 12 : block.tone ? 8.5 : 9.5).text(block.text, { lineGap: 2 })
    case 'list':
      return void pdf.fontSize(9).list(block.items, { bulletRadius: 1.5, textIndent: 10, lineGap: 2 })
    case 'code':
      return void pdf.font('mono', 7.5).text(block.text)
    case 'table':
      return drawTable(pdf, block)
    case 'chart':
      return drawChart(pdf, block.chart, spell)
  }
}

function spaceBefore(block: Block, previous?: Block): number {
  if (!previous || (previous.type === 'heading' && !previous.isSection)) return 3
  return isSection(block) ? 18 : 9
}

/** Leaves room for the contents, and returns what fills it once the sections' pages are known. */
function reserveContents(pdf: PDFKit.PDFDocument, count: number): (entries: [string, number][]) => void {
  pdf.y += 18
  keepRoom(pdf, 24 + count * CONTENTS_LINE)
  pdf.font('bold', 13).fillColor(inks.light.text).text('Contents', MARGIN)
  const [page, top] = [pdf.bufferedPageRange().count - 1, pdf.y + 6]
  pdf.y = top + count * CONTENTS_LINE
  return (entries) => {
    pdf.switchToPage(page)
    pdf.font('regular', 9.5).fillColor(inks.light.text)
    for (const [at, [title, number]] of entries.entries()) {
      const y = top + at * CONTENTS_LINE
      pdf
        .text(title, MARGIN, y, { lineBreak: false })
        .text(String(number), MARGIN + 200 - pdf.widthOfString(String(number)), y, { lineBreak: false })
      pdf.goTo(MARGIN, y, 200, CONTENTS_LINE, title)
    }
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

export async function toPdf({ title, blocks, hasContents }: Report): Promise<WrittenFile> {
  // An empty `font` keeps PDFKit from looking for Helvetica's metrics on disk.
  const pdf = new PdfDocument({ size: 'A4', margin: MARGIN, font: '', bufferPages: true, info: { Title: title } })
  for (const [name, url] of Object.entries({ regular, bold, mono })) {
    pdf.registerFont(name, Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'))
  }
  const spelt = new Set<string>()
  const [spell, spellCode] = [speller(pdf, ['regular', 'bold'], spelt), speller(pdf, ['mono'], spelt)]
  const entries: [string, number][] = []
  let fillContents: ReturnType<typeof reserveContents> | undefined
  pdf.font('bold', 17).fillColor(inks.light.text).text(spell(title))
  for (const [at, block] of blocks.entries()) {
    if (hasContents && isSection(block)) fillContents ??= reserveContents(pdf, blocks.filter(isSection).length)
    pdf.x = MARGIN
    pdf.y += spaceBefore(block, blocks[at - 1])
    // A section's heading stays with its first sentence, and with what that introduces.
    if (block.type === 'heading') keepRoom(pdf, isSection(block) ? 70 + leastRoom(pdf, blocks[at + 2]) : 45)
    if (isSection(block)) {
      entries.push([block.text, pdf.bufferedPageRange().count])
      pdf.addNamedDestination(block.text)
      pdf.outline.addItem(block.text)
    }
    drawBlock(pdf, spellBlock(block, block.type === 'code' ? spellCode : spell), spell)
  }
  const notice = spelt.size > 0 ? SPELT_NOTE : null
  if (notice) pdf.moveDown().font('regular', 8.5).fillColor(inks.light.muted).text(notice, MARGIN)
  fillContents?.(entries)
  numberPages(pdf)
  pdf.end()
  return { content: new Uint8Array(await buffer(pdf)), notice }
}
