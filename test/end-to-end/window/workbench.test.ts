import { expect, test } from 'vitest'
import { openWindow } from '../../support/browser'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'

const soon = (read) => expect.poll(read, { timeout: 60_000, interval: 500 })
const press = (page, name) => page.getByRole('button', { name, exact: true }).first().click()
const field = (page, name) => page.locator(`:is(input, select)[name="${name}"]`)

test('an example runs, and it and the draft are there after a restart', async () => {
  const place = scratch()
  const first = await openWindow({ place })
  const { name } = example('mm1k')
  await first.page.getByRole('heading', { name, exact: true }).waitFor()
  await first.expectAccessible()
  await press(first.page, `Run ${name}`)
  await soon(async () => (await place.json('list'))[0]?.status).toBe('done')
  await first.visit('/design')
  const saved = first.page.waitForResponse((response) => response.request().postData()?.includes('My draft'))
  await field(first.page, 'name').fill('My draft')
  await saved
  await first.page.close()
  first.child.kill()
  await first.ended

  const { page, visit } = await openWindow({ place, route: '/history' })
  await page.getByRole('link', { name }).click()
  await page.getByRole('cell', { name: 'jackknife' }).first().waitFor()
  await visit('/design')
  expect(await field(page, 'name').inputValue()).toBe('My draft')
})

test('a network is designed by form and run', async () => {
  const { page, json, expectAccessible } = await openWindow({ route: '/design' })
  await field(page, 'model.type').selectOption('network')
  await press(page, 'Add to stations')
  await field(page, 'model.stations.2.service.rate').fill('-2')
  await page.getByRole('alert').getByText('must be above 0').waitFor()
  await field(page, 'model.stations.2.service.rate').fill('2.5')
  await page.getByLabel('Routing from second to 2').fill('1')
  for (const name of [/^glynn Does not apply/, /^glynn-running Does/])
    await page.getByRole('checkbox', { name }).click()
  await field(page, 'budgets').fill('200, 400')
  await field(page, 'replications').fill('300')
  // Three M/M/1 stations in line: 1/0.5 + 1/0.5 + 1/2.
  await page.getByRole('region', { name: 'Before you run' }).getByText('4.5', { exact: true }).waitFor()
  await expectAccessible()
  await press(page, 'Run')
  await soon(async () => (await json('list'))[0]?.status).toBe('done')
  expect((await json('show', 1)).results[0]).toMatchObject({ n: 300, truth: expect.closeTo(4.5, 9) })
})

test('the history labels, searches, deletes and undoes while every worker is busy', async () => {
  const place = scratch()
  await place.json('run', place.write('a.json', example('mm1k', { replications: 20 })))
  const { page, visit, expectAccessible } = await openWindow({ place, route: '/design', theme: 'dark' })
  await field(page, 'replications').fill('1e9')
  await press(page, 'Run')
  await page.getByRole('region', { name: 'Queue' }).waitFor()
  await visit('/history')
  await page
    .getByRole('row', { name: /Select run 1/ })
    .getByRole('button', { name: 'Label' })
    .click()
  await page.getByLabel('Name', { exact: true }).fill('<b>Élan</b>')
  await press(page, 'Save')
  await page.getByLabel('Search').fill('élan')
  await page.getByText('1 to 1 of 1').waitFor()
  await page.getByLabel('Select run 1').check()
  await press(page, 'Delete')
  await page.getByText('No runs here').waitFor()
  await press(page, 'Undo')
  await page.getByRole('link', { name: '<b>Élan</b>' }).waitFor()
  expect((await place.json('list'))[0].status).toBe('running')
  await press(page, 'Cancel')
  await soon(async () => (await place.json('list'))[0].status).toBe('cancelled')
  await expectAccessible()
})

test('a discounted semi-Markov model is designed with no JSON, and a cost that must be sampled blocks no run', async () => {
  const { page, visit } = await openWindow()
  await press(page, `Paper's figures for ${example('long/discounted-row-4').name}`)
  await page
    .getByRole('dialog')
    .getByRole('row', { name: /randomized 3.45e-8 2.22272e-8/ })
    .waitFor()
  await page.keyboard.press('Escape')
  await press(page, `Edit ${example('discounted-semi-markov').name}`)
  const preview = page.getByRole('region', { name: 'Before you run' })
  await preview.getByText('Exact answer').waitFor()
  await page.getByLabel('The time in state 0 depends').check()
  await field(page, 'model.holding.0.2.shape').fill('-1')
  await page.getByRole('alert').getByText('must be above 0').waitFor()
  await visit('/')
  await press(page, `Edit ${example('costly-mean').name}`)
  await field(page, 'model.cost').fill('sqrt(x)')
  await preview.getByText('Run time', { exact: true }).waitFor()
  expect(await page.getByRole('button', { name: 'Run', exact: true }).isEnabled()).toBe(true)
})

test("a bundle is imported, and the queue follows another program's run", async () => {
  const { page, start, write } = await openWindow({ route: '/history' })
  await page.locator('input[accept=".tare"]').setInputFiles('test/fixtures/format-1.tare')
  await page.getByText('1 to 8 of 8').waitFor()
  const other = start('run', write('a.json', example('mm1k', { replications: 1e9 })), '--workers', 1)
  const queue = page.getByRole('region', { name: 'Queue' })
  await queue.getByText('running').waitFor()
  other.child.kill('SIGINT')
  await other.ended
  await queue.getByRole('button', { name: 'Resume' }).waitFor()
})
