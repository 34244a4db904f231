import { expect, test } from 'vitest'
import { openWindow } from '../../support/browser'

async function windowOn(route, theme = 'light') {
  const opened = await openWindow({ route, theme })
  const { page } = opened
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  return { ...opened, press, see: (text) => page.getByText(text).first().waitFor() }
}

test('an estimate shows a live interval, and keeps its answer when stopped', async () => {
  const { page, press, see, expectAccessible, json } = await windowOn('/estimate')
  await page.getByLabel('Seconds').fill('100')
  await expectAccessible()
  await press('Start estimating')
  await see('95% interval:')
  await page.getByText('number of cycles is only').waitFor({ state: 'hidden' })
  await expectAccessible()
  await press('Stop and keep the answer')
  await see('It was stopped early.')
  const { estimate, se } = (await json('show', 1)).outcome
  expect(Math.abs(estimate - 9)).toBeLessThan(4 * se)
})

test('an outside command runs only after consent', async () => {
  const { page, press, see, expectAccessible, json } = await windowOn('/estimate', 'dark')
  await page.getByLabel('My own simulator').check()
  await page.getByLabel('Command').fill(`"${process.execPath}" -p "process.argv[1] % 10" {seed}`)
  await page.getByLabel('Seconds').fill('1')
  await press('Start estimating')
  await press('Do not run')
  await see('The code was not run.')
  await expectAccessible()
  expect(await json('list')).toEqual([])
  await press('Start estimating')
  await press('Allow and run')
  await see('It stopped at the deadline.')
  await see('Warnings')
  await expectAccessible()
})

test('a trial shows the first cycles of a script, or the line of its error, and survives an endless loop', async () => {
  const { page, press, see, expectAccessible } = await windowOn('/design', 'dark')
  const tryOut = async (code) => {
    if (code) await page.getByRole('textbox', { name: 'Script', exact: true }).fill(code)
    await press('Trial run')
    await press('Allow and run')
  }
  await page.locator('select[name="model.type"]').selectOption('script')
  await page.getByLabel('Template').selectOption('1')
  await tryOut()
  await see('Mean cost per period')
  await expectAccessible()
  await tryOut('function step() { for (;;); }')
  await see('a loop that never ends')
  await tryOut('function step() {\nobserve(missing) }')
  await see('line 2: missing is not defined')
})

test('a pasted or dropped matrix becomes the model', async () => {
  const { page, press, see, expectAccessible } = await windowOn('/design')
  await page.locator('select[name="model.type"]').selectOption('ctmc')
  await page.getByText('Paste or import a matrix').click()
  await page.getByLabel('Or paste a matrix').fill('0,7\t0,1\n0,3\t0,9')
  await press('Import')
  await see('steady-state mean of 0.75')
  await see('was transposed')
  await expectAccessible()
  await page
    .getByLabel('Drop CSV')
    .setInputFiles({ name: 'm.tra', mimeType: 'text/plain', buffer: Buffer.from('2 2\n0 1 2\n1 0 6') })
  await see('Imported a ctmc of 2 states, with a steady-state mean of 0.25')
})
