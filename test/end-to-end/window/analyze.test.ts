import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { openWindow } from '../../support/browser'

test('the example log is previewed and analyzed, and its cut moves and is kept', async () => {
  const { page, json, expectAccessible } = await openWindow({ route: '/analyze' })
  await page.getByRole('button', { name: 'Try an example log' }).click()
  await page.getByLabel('Measure').selectOption('wait')
  await expectAccessible()
  await page.getByRole('button', { name: 'Analyze', exact: true }).click()
  await page.getByText('The mean wait is').waitFor()
  await page.getByRole('slider').fill('500')
  await page.getByText('Deleting your warm-up of 1000 customers').waitFor()
  expect((await json('show', 1)).design.options.cut).toBe(1000)
  await expectAccessible()
  await page.getByRole('button', { name: 'Undo my cut' }).click()
  await page.getByText('Deleting your warm-up').waitFor({ state: 'hidden' })
})

test('a pasted table asks for its value, and a chosen study is recognised and summarized', async () => {
  const { page, visit } = await openWindow({ route: '/analyze', theme: 'dark' })
  await page.getByRole('heading', { name: 'Analyze' }).evaluate((heading) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', 'a\tb\n1\t5\n4\t2\n2\t2\n')
    heading.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }))
  })
  await page.getByText('give “Value”').waitFor()
  await page.getByLabel('Value', { exact: true }).fill('a + b')
  await page.getByRole('button', { name: 'Analyze', exact: true }).click()
  await page.getByText('The mean of a + b is').waitFor()

  await visit('/analyze')
  await page
    .getByLabel('Drop or paste a table')
    .setInputFiles(fileURLToPath(new URL('../../../examples/data/rate-study.csv', import.meta.url)))
  await page.getByRole('columnheader', { name: 'dataset' }).waitFor()
  await page.getByRole('button', { name: 'Summarize' }).click()
  await page.getByText('“True value”: fill this in').waitFor()
  await page.getByLabel('True value').fill('1')
  await page.getByRole('button', { name: 'Summarize' }).click()
  await expect.poll(() => page.getByRole('heading', { level: 1 }).allTextContents()).toEqual(['rate-study.csv'])
  await page
    .getByRole('row', { name: /corrected/ })
    .first()
    .waitFor()
})
