import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import which from 'which'
import { packageFolder, step, suitableNode } from './runtime.js'

/** The browser for the tests: CHROMIUM_PATH, the system's, or Playwright's. */
export function findChromium() {
  const onPath = ['chromium', 'google-chrome', 'chromium-browser'].map((name) => which.sync(name, { nothrow: true }))
  return [process.env.CHROMIUM_PATH, ...onPath, chromium.executablePath()].find((path) => path && existsSync(path))
}

export function installChromiumIfAbsent() {
  if (findChromium()) return
  console.error('Installing Chromium for the browser tests, once.')
  if (process.getuid?.() === 0 && which.sync('apt-get', { nothrow: true })) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
    step('apt-get', ['update', '-qq'])
    step('apt-get', ['install', '-qq', '-y', '--no-install-recommends', 'chromium'], { env })
  }
  if (!findChromium()) step(suitableNode(), [join(packageFolder('playwright-core'), 'cli.js'), 'install', 'chromium'])
  if (!findChromium())
    console.error('Chromium could not be installed, so the browser tests will fail; set CHROMIUM_PATH.')
}
