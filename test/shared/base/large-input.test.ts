import { expect, test } from 'vitest'
import { InputError } from '../../../src-shared/base/errors'
import { parseJson } from '../../../src-shared/base/json'
import { suggest } from '../../../src-shared/base/suggest'

test('JSON is refused past 100 levels, whole or not, and brackets in strings do not count', () => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth)
  expect(parseJson(nested(100), 'a.json')).toBeInstanceOf(Array)
  for (const text of [`\n${nested(101)}`, `\n${'{"a":'.repeat(1e6)}`]) {
    expect(() => parseJson(text, 'a.json')).toThrow(/^a.json is nested past the limit of 100 levels.* line 2$/)
  }
  const quoted = ['\\', `"${'['.repeat(200)}`]
  expect(parseJson(JSON.stringify(quoted), 'a.json')).toEqual(quoted)
})

test('a message stays short whatever it quotes, and keeps its place and its mend', () => {
  const names = Array.from({ length: 50_000 }, (_, at) => `column ${at}`)
  expect(suggest('wait', names)).toMatch(/column 39 and 49960 more$/)
  const { message } = new InputError(`line 3 has ${names}; remove it`, 'x'.repeat(1e5))
  expect(message).toMatch(/^x+ … x+: line 3 has .* … .*; remove it$/)
  expect(message.length).toBeLessThan(1300)
})
