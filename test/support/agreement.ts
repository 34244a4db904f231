import { expect } from 'vitest'

/** Within four standard errors, plus `slack` for terms that the theory leaves out. */
export const expectWithin = (measured, expected, se, slack = 0) =>
  expect(Math.abs(measured - expected), `${measured} against ${expected}`).toBeLessThanOrEqual(4 * se + slack)
