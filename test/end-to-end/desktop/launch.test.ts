import { _electron } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '../../../bin/runtime.js'
import { hasDisplay, installedElectron } from '../../../bin/window.js'
import mm1 from '../../../examples/mm1.json'
import { scratch } from '../../support/cli'

test('the real Electron window opens and finishes a run', async ({ skip }) => {
  const executablePath = installedElectron()
  if (!process.env.TARE_REQUIRE_ELECTRON) skip(!executablePath || !hasDisplay(), 'needs Electron and a display')
  // Without a path, Playwright would import the package and start its download.
  expect(executablePath).not.toBeNull()
  const env = { ...process.env, TARE_DB: scratch().db, ELECTRON_RUN_AS_NODE: undefined }
  // Playwright turns the sandbox off unless asked. Root cannot have it.
  const chromiumSandbox = process.getuid?.() !== 0
  const application = await _electron.launch({ executablePath, args: [root], env, chromiumSandbox })
  onTestFinished(() => application.close())
  expect(await application.evaluate(({ app }) => app.commandLine.hasSwitch('no-sandbox'))).toBe(!chromiumSandbox)
  const page = await application.firstWindow()
  await page.getByRole('heading', { level: 1 }).waitFor()

  const ask = (name, input) =>
    page.evaluate((request) => window.tareDesktop.ask(request), { type: 'request', name, input })
  await ask('runs.start', { experiment: { ...mm1, budgets: [100], replications: 200 } })
  await expect
    .poll(() => ask('runs.get', { id: 1 }), { timeout: 60_000 })
    .toMatchObject({ reply: { status: 'done', done: 200 } })
})
