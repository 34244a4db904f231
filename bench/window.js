import { chromium } from 'playwright-core'
import { findChromium } from '../bin/chromium.js'
import { median } from './measure.js'
import { startServer } from './server.js'

/**
 * Prints the milliseconds that actions take in Chromium. Every round starts from a newly loaded window, so that none
 * gains from an earlier one.
 * @param timeRound takes the page, and gives each action's milliseconds by its name
 */
export async function printWindowTimes(db, rounds, timeRound) {
  const { url, stop } = await startServer(['--db', db])
  let browser
  try {
    browser = await chromium.launch({ executablePath: findChromium() })
    const times = []
    while (times.length < rounds) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
      await page.goto(url)
      await page.getByRole('heading', { level: 1 }).waitFor()
      await page.waitForTimeout(1000)
      times.push(await timeRound(page))
      await page.close()
    }
    const rowOf = (action) => {
      const all = times.map((round) => round[action])
      return { action, 'median ms': Math.round(median(all)), 'slowest ms': Math.round(Math.max(...all)) }
    }
    console.table(Object.keys(times[0]).map(rowOf))
  } finally {
    await browser?.close()
    await stop()
  }
}
