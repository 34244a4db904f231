import { once } from 'node:events'
import { AxeBuilder } from '@axe-core/playwright'
import { chromium } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { findChromium } from '../../bin/chromium.js'
import { scratch } from './cli'

/** `tare serve` on a scratch database, for the length of one test. */
export async function startServer(place = scratch()) {
  const server = place.start('serve', '--json', '--workers', 2)
  const failed = server.ended.then(({ stderr }) => Promise.reject(new Error(`tare serve ended: ${stderr}`)))
  const [line] = await Promise.race([once(server.child.stdout, 'data'), failed])
  return { ...place, ...server, url: JSON.parse(line).url as string }
}

/** The window in real Chromium, with all that `scratch` gives. The test fails if the page logs an error. */
export async function openWindow({ route = '/', width = 1280, height = 800, theme = 'light', place = scratch() } = {}) {
  const server = await startServer(place)
  const browser = await chromium.launch({ executablePath: findChromium() })
  const context = await browser.newContext({ viewport: { width, height }, colorScheme: theme as 'light' | 'dark' })
  const page = await context.newPage()
  const errors: string[] = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  onTestFinished(async () => {
    const logged = [...errors]
    await browser.close()
    server.child.kill()
    await server.ended
    expect(logged).toEqual([])
  })

  const visit = (route: string) => page.goto(`${server.url}#${route}`)

  async function expectAccessible() {
    const { violations } = await new AxeBuilder({ page }).analyze()
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([])
  }

  await visit(route)
  return { ...server, page, errors, visit, expectAccessible }
}
