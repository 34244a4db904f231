import { expect, test } from 'vitest'
import { openWindow } from '../../support/browser'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'

test('a run shows its theory, advises at any budget and plans for processors', async () => {
  const place = scratch()
  const { id } = await place.json('run', place.write('mm1k.json', example('mm1k', { replications: 200 })))
  const { page, expectAccessible } = await openWindow({ route: `/runs/${id}`, place })
  await page.getByText('MSE against theory (exact)').first().waitFor()
  await page.getByText('What theory advises').click()
  const advice = page.getByRole('region', { name: 'Advice' })
  await advice.getByText('finish-cycle has the least MSE at equal budget').waitFor()
  await advice.getByLabel('Rank by').selectOption('mseAtEqualCost')
  await advice.getByText('time-average has the least MSE at equal expected cost').waitFor()
  await advice.getByLabel('Budget (time)').fill('10')
  await advice.getByText('too short for the expansion; measure it').waitFor()
  await advice.getByText('Plan for many processors').click()
  await advice.getByRole('spinbutton', { name: 'Processors' }).fill('10000')
  expect(await advice.innerText()).toContain('Runs on 10,000 processors')
  await expectAccessible()
}, 120_000)
