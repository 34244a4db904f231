import { expect, test } from 'vitest'
import { detailOf, expectDigits, queue, theoryOf } from '../../../../support/theory'

test('M/M/1 waits at load 0.9 have σ² = 35901, γ = −900, Eτ = 10 and Eτ²/Eτ = 181', () => {
  const theory = theoryOf(queue(0.9, 'waiting-time'))
  const actual = [theory.sigma2, ...['γ', 'mean cycle length', 'r1'].map((label) => detailOf(theory, label).value)]
  ;[35901, -900, 10, (181 + 1) / 2].forEach((value, at) => expectDigits(actual[at], value))
  expect(theory.estimators[0].source).toBe('exact')
})

test.each([0.05, 0.5, 0.999])('σ² has its closed form at load %s', (load) => {
  const sigma2 = (load * (2 + 5 * load - 4 * load ** 2 + load ** 3)) / (1 - load) ** 4
  expectDigits(theoryOf(queue(load, 'waiting-time')).sigma2, sigma2, 8)
})

test.each([{ servers: 2 }, { capacity: 5 }, { exceeds: 1 }, { arrival: { law: 'erlang', shape: 2, rate: 1 } }])(
  'a queue with %o gets a pilot',
  (change) => expect(theoryOf({ ...queue(0.5, 'waiting-time'), ...change }).estimators[0].source).toBe('pilot'),
  30_000,
)
