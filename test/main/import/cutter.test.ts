import fc from 'fast-check'
import { expect, test } from 'vitest'
import { splitRecord } from '../../../src-main/import/table/delimited'
import { openTable } from '../../../src-main/import/table/open'
import { saved } from '../../support/tables'

/** What the kernel made of each cell after the first row, which takes the slow way. */
async function cut(lines, width, decimal?) {
  const table = await openTable(saved(lines.join('\n')), {})
  const rows = []
  const cellsOf = (row) => Array.from({ length: width }, (_, place) => [row.text(place), row.number(place)])
  table.scan((row) => void rows.push(cellsOf(row)), { decimal })
  return rows.slice(1)
}

const digits = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength, size: 'max' })
const decimals = fc.oneof(
  fc.double({ min: 1e-4, max: 1e9, noNaN: true }).map(String),
  fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((value) => value.toExponential(18)),
  fc
    .tuple(fc.constantFrom('', '-', '+'), digits(0, 12), digits(1, 14))
    .map(([sign, whole, part]) => `${sign}${whole}.${part}`),
  fc.tuple(digits(1, 22), fc.integer({ min: -30, max: 30 })).map(([whole, power]) => `${whole}E${power}`),
  // Halfway between two doubles, and just either side.
  fc
    .tuple(fc.bigInt({ min: 2n ** 52n, max: 2n ** 53n - 1n }), fc.constantFrom('.5', '.499', '.501', '.500'))
    .map(([whole, part]) => `${whole}${part}`),
)

test('a number that is read from bytes is the very double that Number gives', async () => {
  const texts = fc.sample(decimals, { seed: 1, numRuns: 20_000 })
  const rows = await cut(['x', '0', ...texts], 1)
  const read = rows.map(([cell]) => cell).filter(([, number]) => !Number.isNaN(number))
  expect(rows).toHaveLength(texts.length)
  expect(read.filter(([text, number]) => !Object.is(number, Number(text)))).toEqual([])
  expect(read.length).toBeGreaterThan(texts.length / 2)
})

test('what is no plain decimal is left to be read as text', async () => {
  const odd = ['1e', '1e+', '--1', '1.2.3', '0x10', '1 2', '-', '.', 'e5', '1_000', '1:30', '1e99999', '١٢', '1/2']
  const rows = await cut(['n,x', '0,0', ...odd.map((text) => `1,${text}`)], 2)
  expect(rows.map(([, cell]) => cell)).toEqual(odd.map((text) => [text, NaN]))
})

test('a decimal comma is read only where it cannot part cells', async () => {
  expect(await cut(['a;b', '0;0', '1,5;1.500'], 2, 'comma')).toEqual([
    [
      ['1,5', 1.5],
      ['1.500', NaN],
    ],
  ])
  expect(await cut(['a,b', '0,0', '1,"2,5"'], 2, 'comma')).toEqual([
    [
      ['1', 1],
      ['2,5', 2.5],
    ],
  ])
})

test.each([',', ';', '\t', '|'])('cells parted by %j are those of the slow way', async (delimiter) => {
  const plain = fc.string({ unit: fc.constantFrom(...'ab1. é'), maxLength: 5 })
  const quoted = fc
    .string({ unit: fc.constantFrom(...`a1 "${delimiter}`), maxLength: 5 })
    .map((text) => `"${text.replaceAll('"', '""')}"`)
  const cell = fc.oneof(plain, quoted)
  const lines = fc
    .sample(fc.tuple(cell, cell), { seed: 1, numRuns: 1000 })
    .map((cells, i) => [i, ...cells].join(delimiter))
  const rows = await cut([['n', 'a', 'b'].join(delimiter), ...lines], 3)
  const slow = lines.slice(1).map((line) => splitRecord(line, delimiter).map((text) => text.trim()))
  expect(rows.map((cells) => cells.map(([text]) => text))).toEqual(slow)
})
