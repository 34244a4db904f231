import { expect, test } from 'vitest'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'

test('theory, advise and plan answer from an experiment file', async () => {
  const { json, tare, write } = scratch()
  const file = write('mm1k.json', example('mm1k'))
  const theory = await json('theory', file)
  expect(theory.sigma2).toBeCloseTo(4.453045772, 8)
  expect(theory.estimators[0]).toMatchObject({
    estimator: 'time-average',
    mse2: expect.closeTo(-10.35207222, 7),
    source: 'exact',
  })
  expect(await json('advise', file, '--budget', 1000)).toMatchObject({ recommended: 'finish-cycle' })
  expect((await tare('plan', file, '--processors', 10_000)).stdout).toMatch(/jackknife needs a run of \d+ /)
  expect(await tare('advise', file, '--budget', 0)).toMatchObject({ code: 2, stderr: expect.stringMatching(/budget/) })
}, 60_000)

test('a sweep is answered for each scenario', async () => {
  const { json, write } = scratch()
  const { scenarios } = await json('advise', write('held.json', example('held-level')))
  expect(scenarios.map(({ recommended }) => recommended)).toEqual([
    'time-average',
    'time-average',
    null,
    'finish-cycle',
    'finish-cycle',
  ])
}, 60_000)

test('--pilot-steps sets the length of a pilot', async () => {
  const { json, write } = scratch()
  const { details } = await json(
    'theory',
    write('mm1.json', example('mm1', { model: { ...example('mm1').model, measure: 'response-time' } })),
    '--pilot-steps',
    400_000,
  )
  // A cycle holds ten customers on average.
  expect(Math.abs(details[0].value / 40_000 - 1)).toBeLessThan(0.1)
}, 60_000)
