import { expect, test } from 'vitest'
import { openWindow } from '../../support/browser'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'

test('advice answers in a sentence, says what kind of theory it has, and plans for processors', async () => {
  const place = scratch()
  const estimators = ['time-average', 'finish-cycle', 'jackknife', 'coupled']
  const design = example('mm1k', { estimators, budgets: [1000], replications: 200, timeUnit: 'minutes' })
  const { id } = await place.json('run', place.write('mm1k.json', design))
  const { page, expectAccessible } = await openWindow({ route: `/runs/${id}`, place })
  await page.getByRole('tab', { name: 'Advice' }).click()
  const advice = page.getByRole('region', { name: 'Advice' })
  const answers = (text) => advice.locator('.answer').getByText(text).waitFor()

  await answers('finish-cycle has the least MSE at equal budget')
  expect(
    await advice
      .getByRole('row', { name: /jackknife/ })
      .first()
      .innerText(),
  ).toContain('derived, not proved, to order 1/t²')
  expect(await advice.innerText()).toMatch(/1\.6 minutes past the budget.*once about 4 runs are averaged/)
  await advice.getByLabel('Rank by').selectOption('mseAtEqualCost')
  await answers('time-average has the least MSE at equal expected cost')
  await advice.getByLabel('Budget (minutes)').fill('10')
  await answers('too short for the expansion; measure it')
  await advice.getByLabel('Rank by').selectOption('bias')
  await answers('coupled has no bias at any budget')

  await advice.getByRole('button', { name: 'Many processors' }).click()
  await advice.getByRole('spinbutton', { name: 'Processors' }).fill('10000')
  await answers('coupled needs a run of 16 minutes on each processor')
  await advice.getByText('Coverage on 10,000 processors').first().waitFor()
  expect(await advice.innerText()).not.toMatch(/saved/i)
  await expectAccessible()
  await advice.getByText('Why these lengths').click()
  await advice.getByText('The coefficients behind this').click()
  await advice.getByLabel('Least coverage').fill('97')
  await advice.getByRole('alert').getByText('below 95%').waitFor()
}, 120_000)
