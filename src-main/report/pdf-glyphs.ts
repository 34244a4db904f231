/** The embedded fonts lack some scripts, such as Chinese. A sign that they lack is spelt out, never left blank. */
import { codePointName } from '../../src-shared/base/format'
import type { Block } from '../../src-shared/views/report/blocks'

export type Spell = (text: string) => string

/** PDFKit keeps the current font's tables here, and has no public way to ask for a glyph. */
interface WithFont {
  _font: { font: { hasGlyphForCodePoint(codePoint: number): boolean } }
}

/** Writes each sign that one of `fonts` lacks as its code point, and adds it to `spelt`. */
export function speller(pdf: PDFKit.PDFDocument, fonts: string[], spelt: Set<string>): Spell {
  const faces = fonts.map((name) => (pdf.font(name) as unknown as WithFont)._font.font)
  return (text) =>
    text.replace(/[^\n -~]/gu, (sign) => {
      if (faces.every((face) => face.hasGlyphForCodePoint(sign.codePointAt(0)!))) return sign
      if (/\s/.test(sign)) return ' '
      spelt.add(sign)
      return `[${codePointName(sign)}]`
    })
}

/** A chart's own labels are spelt when it is drawn. */
export function spellBlock(block: Block, spell: Spell): Block {
  switch (block.type) {
    case 'list':
      return { ...block, items: block.items.map(spell) }
    case 'chart':
      return {
        ...block,
        chart: { ...block.chart, title: spell(block.chart.title), caption: spell(block.chart.caption) },
      }
    case 'table': {
      const rows = block.rows.map((row) =>
        row.map((cell) => (typeof cell === 'string' ? spell(cell) : { ...cell, text: spell(cell.text) })),
      )
      return { ...block, caption: spell(block.caption), columns: block.columns.map(spell), rows }
    }
    default:
      return { ...block, text: spell(block.text) }
  }
}
