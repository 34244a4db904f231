import fc from 'fast-check'
import { expect, test } from 'vitest'
import { InputError } from '../../../../src-shared/base/errors'
import { compileExpression } from '../../../../src-shared/math/expression/expression'

const compile = (text: string) => compileExpression(text, ['x', 'y', 'a b', 'q.wait'], 'g')

test.each([
  ['-x^2', -4],
  ['(-x)^2', 4],
  ['2^y^2', 512],
  ['2*x**-1', 1],
  ['"a b" + q.wait', 12],
  ['x < y && !0 ? max(1, y, 2) : 0', 3],
  ['log(-1) > 0', NaN],
])('%s is %d', (text, value) => expect(compile(text).evaluate([2, 3, 5, 7])).toBe(value))

test.each([
  '',
  '()',
  'z',
  'x y',
  'x[0]',
  'x.constructor()',
  'toString(1)',
  'x | y',
  'exp(1, 2)',
  '-'.repeat(500) + 'x',
  '('.repeat(1999),
])('bad expression %# is refused', (text) => expect(() => compile(text)).toThrow(InputError))

test('any text compiles or is refused as bad input', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'xy12.+-*/^()?:,"[] ') })
  fc.assert(
    fc.property(texts, (text) => {
      try {
        return typeof compile(text).evaluate([1, 2, 3, 4]) === 'number'
      } catch (error) {
        return error instanceof InputError
      }
    }),
    { seed: 1, numRuns: 1000 },
  )
})

test('derivatives match central differences', () => {
  const forms = [
    'A+B',
    'A-B',
    'A*B',
    'A/(2+B^2)',
    'sin(A)*cos(B)',
    'exp(tanh(A))',
    'log(1+A^2)',
    'sqrt(1+A^2)',
    '(1+A^2)^atan(B)',
  ]
  const texts = fc
    .array(fc.tuple(fc.constantFrom(...forms), fc.constantFrom('x', 'y', '0.5')), { maxLength: 4 })
    .map((steps) => steps.reduce((text, [form, leaf]) => form.replace('A', `(${text})`).replace('B', leaf), 'x*y'))
  fc.assert(
    fc.property(texts, (text) => {
      const g = compile(text)
      const [at, above, below] = [0, 1e-5, -1e-5].map((step) => [0.7, 0.4 + step, 0, 0])
      expect(g.gradient(at)[1]).toBeCloseTo((g.evaluate(above) - g.evaluate(below)) / 2e-5, 5)
      for (const i of [0, 1])
        expect(g.hessian(at)[4 * i + 1]).toBeCloseTo((g.gradient(above)[i] - g.gradient(below)[i]) / 2e-5, 5)
    }),
    { seed: 1 },
  )
})
