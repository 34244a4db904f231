/** Units of measure: in a row below the header, or beside each number. */

const BASE = String.raw`[kMGcmµμunpf]?(?:s|m|g|l|L|Hz|N|Pa|J|W|Wh|V|A|K|B|b|bit|bps|mol|eV|cal|bar)`
const WORD = String.raw`(?:[Ss]ec(?:ond)?|[Mm]in(?:ute)?|[Hh](?:ou)?r|[Dd]ay|[Ww]eek|[Yy]ear|[Bb]yte|pc|item|job|unit|packet|customer)s?`
const FACTOR = String.raw`(?:${BASE}|${WORD}|h|d|atm|rpm|rad|deg|ppm|Å|°[CF]?|degC|%)(?:\^?-?\d|[²³])?`
const UNIT = String.raw`\[[^\]\s]*\]|(?:1/)?${FACTOR}(?:[/*·]${FACTOR})*`
const CURRENCY = '[$€£¥₹]|USD|EUR|GBP'

const UNIT_ALONE = new RegExp(String.raw`^(?:${UNIT}|${CURRENCY}|\(\D*\))$`)
const UNIT_AFTER = new RegExp(String.raw`^([-+]?[\d.,'’\s]*\d(?:[eE][-+]?\d+)?)\s*(${UNIT}|${CURRENCY})$`)
const UNIT_BEFORE = new RegExp(String.raw`^([-+]?)(${CURRENCY})\s*(\(?[-+]?[\d.,].*)$`)

export const isUnit = (cell: string): boolean => UNIT_ALONE.test(cell.trim())

/** Accountants put a loss in brackets. */
const signed = (text: string): string => text.replace(/^\(\s*([^-+()]*\d[^()]*?)\s*\)$/, '-$1')

/** A cell in plain characters and without its unit, which is '' if it has none. */
export function splitUnit(cell: string): { amount: string; unit: string } {
  const text = signed(
    cell
      .trim()
      .replace('−', '-')
      .replace(/[！-～]/g, (wide) => wide.normalize('NFKC')),
  )
  const after = UNIT_AFTER.exec(text)
  if (after) return { amount: after[1], unit: after[2] }
  const before = UNIT_BEFORE.exec(text)
  return before ? { amount: before[1] + signed(before[3]), unit: before[2] } : { amount: text, unit: '' }
}
