import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseCell } from '../../../src-main/import/table/cells'
import { splitRecord } from '../../../src-main/import/table/delimited'
import { linesOf } from '../../../src-main/import/table/lines'
import { InputError } from '../../../src-shared/base/errors'
import { analysisOf, analysisOfLines, saved } from '../../support/tables'

const seeded = { seed: 1, numRuns: 200 }
const quote = (cell) => `"${cell.replaceAll('"', '""')}"`
const encodings = {
  utf8: (text) => Buffer.from(text),
  marked: (text) => Buffer.from(`\ufeff${text}`),
  little: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  big: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  windows: (text) => Buffer.from(text, 'latin1'),
}

test('however a table is saved, it gives the same ratio', async () => {
  const style = fc.record({
    encoding: fc.constantFrom(...Object.keys(encodings)),
    marks: fc.constantFrom(',.', ';.', ';,', '\t.', '\t,', ' .', '|.'),
    ending: fc.constantFrom('\n', '\r\n', '\r'),
    ...Object.fromEntries(['title', 'blanks', 'upper', 'quoted', 'rowNames'].map((name) => [name, fc.boolean()])),
  })
  const cycles = fc.array(fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: 1, max: 999 })), {
    minLength: 4,
    maxLength: 30,
  })
  const property = fc.asyncProperty(
    style,
    cycles,
    async ({ encoding, marks: [delimiter, mark], ending, title, blanks, upper, quoted, rowNames }, cycles) => {
      const header = upper ? ['COÛT', 'LENGTH'] : ['coût', 'length']
      const rows = cycles.map((pair, i) => [
        ...(rowNames ? [`${i + 1}`] : []),
        ...pair.map((n) => (n / 4).toFixed(2).replace('.', mark)),
      ])
      const lines = [header, ...rows].map((cells) => (quoted ? cells.map(quote) : cells).join(delimiter))
      const text = [...(title ? ['Results of a first trial run'] : []), ...lines].join(
        blanks ? ending + ending : ending,
      )
      const { rows: count, by } = await analysisOf(saved(encodings[encoding](text)), {
        value: 'coût',
        length: 'length',
      })
      const total = (place) => cycles.reduce((sum, pair) => sum + pair[place], 0)
      expect(count).toBe(cycles.length)
      expect(by.completed.estimate).toBeCloseTo(total(0) / total(1), 9)
    },
  )
  await fc.assert(property, seeded)
})

test('any text gives an answer or a message for the user', async () => {
  const scraps = fc.constantFrom(
    'time',
    'arrival',
    'departure',
    'x',
    ',',
    ',',
    ';',
    '\n',
    '\n',
    '\n',
    '"',
    '0',
    '1',
    '2.5',
    '-',
    'NA',
    'Inf',
    ' ',
    '#',
    '1e308',
  )
  const property = fc.asyncProperty(fc.array(scraps, { maxLength: 40, size: 'max' }), async (parts) => {
    const outcome = await analysisOf(saved(parts.join(''))).catch((error) => error)
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError)
    else expect(outcome.by[outcome.recommended].estimate).toBeTypeOf('number')
  })
  await fc.assert(property, { ...seeded, numRuns: 1000 })
})

test('quoted cells and printed numbers come back as they were', () => {
  fc.assert(
    fc.property(
      fc.array(fc.string(), { minLength: 1 }),
      (cells) => void expect(splitRecord(cells.map(quote).join(','), ',')).toEqual(cells),
    ),
    seeded,
  )
  fc.assert(
    fc.property(fc.double({ noNaN: true }), (value) => parseCell(String(value), {}) === value),
    seeded,
  )
})

test.each([
  ['1, "a,b" , "c" ', ['1', 'a,b', 'c']],
  ['"M/M/1" results,', ['"M/M/1" results', '']],
  ['5" pipe,2', ['5" pipe', '2']],
  ['1,"open', null],
])('the loosely quoted %s is split', (text, cells) => expect(splitRecord(text, ',')).toEqual(cells))

test.each(Object.keys(encodings))('characters and line endings survive the edges of chunks in %s', (encoding) => {
  const lines = Array.from({ length: 40_000 }, (_, i) => `é${i % 100}é`)
  const read = [...linesOf(saved(encodings[encoding](lines.join('\r\n'))))]
  expect(read.join().replace('\ufeff', '') === lines.join()).toBe(true)
})

test.each([
  ['1970-01-02T00:00:01.5Z', {}, 86401.5],
  ['1970-01-02 01:00:00+01:00', {}, 86400],
  ['02/01/1970 12:30 AM', { dates: 'dmy' }, 88200],
  ['02-Jan-70', {}, 86400],
  ['2 January 1970 00:01', {}, 86460],
  ['Friday, January 2nd, 1970 at 1:00\u202fPM', {}, 133200],
  ['Fri, 02 Jan 1970 01:00:00 GMT+0100', {}, 86400],
  ['Fri Jan  2 00:00:05 1970', {}, 86405],
  ['02JAN1970:00:00:05', {}, 86405],
  ['1970-Feb-01', {}, 31 * 86400],
  ['Sept. 1, 2001', {}, Date.UTC(2001, 8, 1) / 1000],
  ['25:00:01', {}, 90001],
  ['1.234,5', { decimal: 'comma' }, 1234.5],
  ['1,234', { decimal: 'point' }, 1234],
  ['−2', {}, -2],
  ['NA', {}, NaN],
  [' ', {}, NaN],
])('%s is read', (cell, format, value) => expect(parseCell(cell, format)).toBe(value))

test.each([
  [['a,b', '1,2', '', '3,oops', '4,5'], 'line 4, column "b": "oops" is not a number'],
  [['a,b', '1,2', '3,0x10', '4,5'], 'line 3, column "b"'],
  [['a,b', '1,2', '3,NA', '4,5'], 'line 3, column "b": "NA" is a missing value'],
  [['a,b', '1,2', '3,Inf', '4,5'], 'line 3, column "b": "Inf" is infinite'],
  [['a,b', '1,2', '3,4', '5'], 'line 4 has 1 cell'],
  [['a,b', '"two\nlines",2', 'c,3', 'd,?!', 'e,4', 'f,5'], 'line 5, column "b"'],
  [['a,b', '1,2', '"3,4', '5,6'], 'line 3: a quotation mark'],
  [['a\tb', '1\t1,234', '2\t2,345'], '--decimal'],
  [['a,b', '1,01/02/2024', '2,03/02/2024'], '--dates'],
  [['a,b', '1,2.5', '2,1-Mar', '3,4'], 'line 3, column "b": "1-Mar" lacks a day or a year'],
  [['a,b', '1,11 Mar 08:30:00', '2,11 Mar 08:31:00'], 'lacks a day or a year'],
  [['a,b', '1,30-Feb-24', '2,01-Mar-24'], 'no date in the calendar'],
  [['a,b', 'x,1', 'y,2', 'Total,3'], 'line 4 is a row of totals'],
  [['b,b', '1,2'], 'both named'],
  [['a,b'], 'no rows'],
])('%j is refused', (lines, message) => expect(analysisOfLines(lines, { value: 'b' })).rejects.toThrow(message))

test('too many rows are refused before any is parsed', () =>
  expect(analysisOf(saved(`x\n1\nbad\n${'1\n'.repeat(20_001_000)}`))).rejects.toThrow('20 million'))

test.each([
  [['a,b', '[s],-', '1,2', '3,4']],
  [['a,b', 'min,%', '1,2', '3,4']],
  [['```csv', 'a,b', '1,2', '3,4', '```']],
])('in %j only the numbers are data, and that is noted', async (lines) => {
  const { by, notes } = await analysisOfLines(lines, { value: 'b' })
  expect(by['time-average'].estimate).toBe(3)
  expect(notes.join()).toMatch(/units|Comment/)
})

test('skipped rows are counted', async () => {
  const { rows, warnings } = await analysisOfLines(['x', 1, 'NA', 3], { skipMissing: true })
  expect(rows).toBe(2)
  expect(warnings).toContain('Rows skipped for a missing value: 1, the first on line 3.')
})
