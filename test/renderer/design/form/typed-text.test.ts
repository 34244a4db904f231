import { expect, test } from 'vitest'
import { readText } from '../../../../src-renderer/design/form/typed-text'

const NUMBER = { type: 'number' }
const LIST = { type: 'array', items: NUMBER }

test.each([
  ['120/60', 2],
  ['0.1 + 0.2', 0.3],
  ['2,500', 2500],
  ['1,000,000.5', 1000000.5],
  ['20%', 0.2],
  ['−1e3', -1000],
  ['max(2,500)', 500],
  ['0,5', '0,5'],
  ['0,500', '0,500'],
  ['1/0', '1/0'],
  ['2 500', '2 500'],
  ['infinite', 'infinite'],
  ['e', 'e'],
])('the number %s is %s', (text, value) => expect(readText(text, NUMBER).value).toBe(value))

test.each([
  ['2,500', [2500]],
  ['2,500, 5,000; 10,000', [2500, 5000, 10000]],
  ['1,000,000', [1e6]],
  ['100,000', [1e5]],
  ['2, 500', [2, 500]],
  ['500,1000,2000', [500, 1000, 2000]],
  ['10,20,400', [10, 20, 400]],
  ['1/4, max(1, 2), 90%', [0.25, 2, 0.9]],
  ['47 to 50, 60', [47, 48, 49, 50, 60]],
  ['1..3', [1, 2, 3]],
  ['0.5 to 0.8 by 0.1', [0.5, 0.6, 0.7, 0.8]],
  ['-0.3 to 0 by 0.1', [-0.3, -0.2, -0.1, 0]],
  ['1,000 to 5,000 doubling', [1000, 2000, 4000]],
])('the list %s is %j', (text, value) => expect(readText(text, LIST).value).toEqual(value))

test.each([
  ['100,200,300', 'one number or several'],
  ['250,500', 'one number or several'],
  ['0.5 to 0.9', 'give a step'],
  ['5 to 1', 'must rise'],
  ['1 to 1e9', 'fewer than'],
  ['0 to 8 doubling', 'must rise'],
])('the list %s is refused', (text, reason) =>
  expect(readText(text, LIST)).toEqual({ value: text, fault: expect.stringContaining(reason) }),
)

test('a seed is not arithmetic', () => {
  const seed = { anyOf: [{ type: 'string' }, { type: 'integer' }] }
  expect(['1/2', '007', '7'].map((text) => readText(text, seed).value)).toEqual(['1/2', '007', 7])
})
