import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { openWindow } from '../../support/browser'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'

const design = (changes = {}) =>
  example('mm1k', {
    name: '<i>Queue</i>',
    estimators: ['time-average', 'completed'],
    budgets: [10, 100],
    replications: 400,
    ...changes,
  })

async function windowOn(route, ...designs) {
  const place = scratch()
  for (const json of designs) await place.json('run', place.write('design.json', json))
  const opened = await openWindow({ route, place })
  const button = (name) => opened.page.getByRole('main').getByRole('button', { name, exact: true })
  async function download(name) {
    const [file] = await Promise.all([opened.page.waitForEvent('download'), button(name).click()])
    return readFileSync(await file.path())
  }
  return { ...opened, button, download }
}

test('read a run, sort its table, save a chart and export every format', async () => {
  const { page, button, download, expectAccessible, json, folder } = await windowOn('/runs/1', design())
  await page.getByRole('heading', { name: '<i>Queue</i>' }).waitFor()
  await page.getByText('beside Awad and Glynn 2007').waitFor()
  await page.getByRole('combobox', { name: /^Budget/ }).selectOption('10')
  expect(await page.getByRole('region', { name: 'Finding' }).innerText()).toContain('at a budget of 10 time units')
  const table = page.getByRole('table', { name: /^Accuracy/ })
  await table.getByRole('button', { name: 'Estimator' }).click()
  expect(await table.locator('td:first-child').allInnerTexts()).toEqual(['completed', 'time-average'])
  await expectAccessible()

  await page.getByRole('tab', { name: 'Replications' }).click()
  await page.locator('[data-chart=path-0] svg').waitFor()
  await button('Replay its estimates').click()
  const replayed = page.getByRole('table', { name: /^Replication 0/ }).getByRole('row', { name: /time-average/ })
  await replayed.waitFor()
  const [, again, stored] = await replayed.getByRole('cell').allInnerTexts()
  expect(Number(again)).toBe(Number(stored))
  await page.getByRole('tab', { name: 'Replications' }).press('ArrowLeft')
  await page.keyboard.press('ArrowLeft')
  expect(String(await download('Save Coverage as SVG'))).toMatch(/^<svg/)
  expect(String(await download('Save Coverage as PNG')).slice(1, 4)).toBe('PNG')
  expect(String(await download('Save Coverage as CSV'))).toContain('95% low')
  const starts = {
    html: '<!doctype',
    pdf: '%PDF',
    md: '# ',
    tex: '\\documentclass',
    csv: 'run,',
    json: '[',
    xlsx: 'PK',
    tare: '\x1f',
  }
  for (const [format, start] of Object.entries(starts)) {
    await button('Export').waitFor()
    await page.getByLabel('Export format').selectOption(format)
    const content = String(await download('Export'))
    expect(content.slice(0, start.length)).toBe(start)
    if (format !== 'tex') continue
    await json('report', 1, '--out', 'a.tex')
    expect(content).toBe(readFileSync(`${folder}/a.tex`, 'utf8'))
  }
})

test('add replications, watch them arrive, then pause, resume and cancel', async () => {
  const { page, button } = await windowOn('/runs/1', design())
  await page.getByLabel('Replications to add').fill('500000000')
  await button('Add replications').click()
  await page.getByText(/rests on the \d+,[\d,]+ replications so far/).waitFor()
  for (const [action, status] of [
    ['Pause', 'paused'],
    ['Resume', 'running'],
    ['Cancel', 'cancelled'],
  ]) {
    await button(action).click()
    await page.locator('.run-state').getByText(status).waitFor()
  }
})

test('compare two runs of unequal budgets and replications', async () => {
  const { page, download, expectAccessible } = await windowOn(
    '/compare?ids=1',
    design(),
    design({ budgets: [20], replications: 900 }),
  )
  await page.getByLabel('Add a run').selectOption('2')
  await page.getByText('paired, as they share random streams').waitFor()
  const designs = page.getByRole('table', { name: 'What differs in the designs' })
  expect(await designs.locator('td:first-child').allInnerTexts()).toEqual(['budgets', 'replications'])
  await page.locator('[data-chart=scaled-mse]').getByText('completed, run 2').waitFor()
  await expectAccessible()
  expect(String(await download('Export'))).toContain('20 against 100')
})
