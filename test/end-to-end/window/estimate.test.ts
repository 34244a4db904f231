import { expect, test } from 'vitest'
import { openWindow } from '../../support/browser'

test('an estimate is in the queue while it runs, keeps its answer when stopped, and can be copied', async () => {
  const { page, press, see, field, json, expectAccessible } = await openWindow({ route: '/estimate' })
  await page.getByRole('button', { name: /^Queue/ }).click()
  await field('seconds').fill('100')
  await press('Run')
  await page.locator('.answer').getByText('95%').waitFor()
  await page.getByRole('region', { name: 'Queue' }).getByRole('button', { name: 'Stop' }).click()
  await page.getByRole('region', { name: 'Queue' }).waitFor({ state: 'hidden' })
  await expectAccessible()
  const { estimate, se, ending } = (await json('show', 1)).outcome
  expect(ending).toBe('stopped')
  // M/M/1 at load 0.7.
  expect(Math.abs(estimate - 0.7 / 0.3)).toBeLessThan(4 * se)
  await press('Edit a copy')
  await see('Before you run')
  expect(await field('seconds').inputValue()).toBe('100')
})

test('an outside command runs only after consent, at each value of a placeholder', async () => {
  const { page, press, see, field, json } = await openWindow({ route: '/design', theme: 'dark' })
  await page.getByRole('button', { name: /^My own program/ }).click()
  await field('model.command').fill(`"${process.execPath}" -p "process.argv[1] % 10 + {shift}" {seed}`)
  await field('sweep').selectOption('shift')
  await field('sweep.shift').fill('0, 100')
  await field('seconds').fill('1')
  await press('Run')
  await page.getByRole('dialog').getByText('{shift} = 0, 100').waitFor()
  await press('Do not run')
  await see('The code was not run.')
  expect(await json('list')).toEqual([])
  await press('Run')
  await press('Allow and run')
  await page.getByRole('status').getByText('done').waitFor()
  expect((await json('show', 1)).outcome.differences[0].estimate).toBeCloseTo(100, 9)
})
