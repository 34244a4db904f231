import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { openWindow } from '../../support/browser'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'

async function windowOn(design, theme = 'light') {
  const place = scratch()
  await place.json('run', place.write('design.json', design))
  const opened = await openWindow({ route: '/runs/1', place, theme })
  async function download(name) {
    const [file] = await Promise.all([opened.page.waitForEvent('download'), opened.press(name)])
    return String(readFileSync(await file.path()))
  }
  return { ...opened, download }
}

test('compare estimators and see whether the theory holds, from an empty database', async () => {
  const { page, press, see, tabTo, expectAccessible } = await openWindow()
  await page.getByText('The papers’ examples').click()
  await press(`Run ${example('mm1k').name}`)
  await see(/^Theory and measurement agree/)
  await page.locator('.run-state').getByText('done').waitFor()
  await see(/has the lowest MSE/)
  const chart = page.locator('[data-chart=expansions]')
  await chart.getByText(/jackknife +\+45\.7/).waitFor()
  expect(
    await page
      .getByRole('region', { name: 'Theory' })
      .getByRole('row', { name: /jackknife/ })
      .innerText(),
  ).toMatch(/derived, not proved\s+45\.7\s.*agrees/s)
  const { y, height } = (await chart.boundingBox())!
  expect(y + height).toBeLessThanOrEqual(800)
  await expectAccessible()

  await tabTo(page.getByRole('group', { name: 'Judge by' }).getByRole('button', { name: 'Bias' }))
  await page.keyboard.press('Enter')
  await chart.getByText('t × bias').waitFor()
  await tabTo(page.getByRole('combobox', { name: /^Budget/ }))
  await page.keyboard.press('Home')
  await tabTo(page.getByRole('tab', { name: 'Numbers' }))
  await page.keyboard.press('ArrowRight')
  await page.locator('[data-chart=path-0] svg').waitFor()
  await page.reload()
  await see(/^At a budget of 10 time units, .* too low/)
  await press('Replay its estimates')
  const replayed = page.getByRole('table', { name: /^Replication 0/ }).getByRole('row', { name: /time-average/ })
  await replayed.waitFor()
  const [, again, stored] = await replayed.getByRole('cell').allInnerTexts()
  expect(again).toBe(stored)
})

test('the chips drive the table, a saved chart and an export, which are light in the dark theme', async () => {
  const estimators = ['time-average', 'completed', 'jackknife']
  const design = example('mm1k', { name: '<i>Queue</i>', estimators, budgets: [10, 20], replications: 400 })
  const { page, press, see, download, expectAccessible } = await windowOn(design, 'dark')
  await page.getByRole('heading', { name: '<i>Queue</i>' }).waitFor()
  await page.getByRole('button', { name: 'completed', exact: true }).click()
  await page.getByRole('button', { name: 'completed', pressed: false }).waitFor()
  const table = page.getByRole('table', { name: /^The estimators/ })
  await table.getByRole('button', { name: 'Estimator' }).click()
  expect(await table.locator('td:first-child').allInnerTexts()).toEqual(['jackknife', 'time-average'])
  const title = await page.locator('[data-chart=expansions] strong').innerText()
  const svg = await download(`Save ${title} as SVG`)
  expect(svg).toMatch(/^<svg[^>]*>\s*<rect[^>]*fill="#ffffff"/)
  expect([svg.includes('jackknife'), svg.includes('completed')]).toEqual([true, false])
  expect((await download(`Save ${title} as PNG`)).slice(1, 4)).toBe('PNG')

  await press('Export')
  await page.getByLabel('All tables').check()
  await page.frameLocator('iframe').getByRole('heading', { name: 'All tables' }).waitFor()
  await page.getByLabel('Format').selectOption('csv')
  await expectAccessible()
  const csv = await download('Save')
  expect([csv.includes('jackknife'), csv.includes('completed')]).toEqual([true, false])

  await see('too short to test the theory')
  await page.getByRole('button', { name: 'Run budgets 80 to 640' }).click()
  await page.waitForURL(/runs\/2/)
  await see(/^At a budget of 640/)
})

test('unequal costs are judged at equal cost; a run can be annotated, verified, extended, paused and cancelled', async () => {
  const design = example('costly-mean', { description: undefined, budgets: [1, 20], replications: 2000 })
  const { page, press, see } = await windowOn(design)
  await see(/^Judged at equal cost/)
  await see('to order 1/t')
  await press('Notes')
  await page.getByLabel('Notes').fill('For the seminar')
  await press('Save')
  await page.getByRole('paragraph').getByText('For the seminar').waitFor()
  await press('Verify')
  await see('gave the same bits')
  await press('Add replications')
  await page.getByLabel('Replications to add').fill('500000000')
  await page.keyboard.press('Enter')
  await see(/rests on the [\d,]+ replications so far/)
  for (const [action, status] of [
    ['Pause', 'paused'],
    ['Resume', 'running'],
    ['Cancel', 'cancelled'],
  ]) {
    await page.getByRole('main').getByRole('button', { name: action }).click()
    await page.locator('.run-state').getByText(status).waitFor()
  }
})
