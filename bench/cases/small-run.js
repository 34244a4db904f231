import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse, stringify } from 'devalue'
import { experimentCase } from '../experiment-case.js'
import { printWindowTimes } from '../window.js'

const ROUNDS = 5
const small = experimentCase('mm1k', { unit: 'time units', budgets: [10, 20, 40, 80], replications: 1000 })

/** Runs in the page, and does what Run does: asks for the run, then opens its page. */
async function timeChart(request) {
  const { document, location, requestAnimationFrame } = globalThis
  const started = performance.now()
  const answer = await (await fetch('request', { method: 'POST', body: request })).text()
  const queued = performance.now() - started
  location.hash = `/runs/${await globalThis.idOf(answer)}`
  while (!document.querySelector('[data-chart] svg path')) {
    if (performance.now() - started > 60_000) throw new Error('no chart appeared')
    await new Promise(requestAnimationFrame)
  }
  // A task queued within a frame runs once that frame is drawn.
  await new Promise((resolve) => setTimeout(resolve))
  return { queued, 'first chart': performance.now() - started }
}

/** First in the window, where the chart should show within 500 ms, then through the command line. */
export default {
  unit: small.unit,
  async prepare({ folder }) {
    const prepared = small.prepare({ folder, scale: 1 })
    const experiment = JSON.parse(readFileSync(prepared.args[1], 'utf8'))
    console.log(`A small run in Chromium, from the request to the paint, over ${ROUNDS} rounds:`)
    await printWindowTimes(join(folder, 'small-run.sqlite'), ROUNDS, async (page) => {
      await page.exposeFunction('idOf', (answer) => parse(answer).reply.id)
      return page.evaluate(timeChart, stringify({ name: 'runs.start', input: { experiment } }))
    })
    return prepared
  },
}
