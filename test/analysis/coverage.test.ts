import { expect, test } from 'vitest'
import { recommendedOf } from '../../src-shared/analysis/analysis'
import { analyze } from '../../src-shared/analysis/analyze'
import { momentsOf, standardError } from '../../src-shared/statistics/moments'
import { analysisOfLines, queueLog } from '../support/tables'

const [LOGS, CUSTOMERS, LOAD] = [4000, 20_000, 0.7]
const TRUE_WAIT = LOAD / (1 - LOAD)
const weights = new Float64Array(CUSTOMERS).fill(1)

function analyzeWaits(waits) {
  const starts = new Uint8Array(CUSTOMERS + 1)
  for (let i = 0; i < CUSTOMERS; i++) starts[i] = +(waits[i] === 0)
  return analyze(
    { kind: 'customers', replications: [{ rewards: waits, weights, starts }] },
    { confidence: 0.95, precision: 0.05 },
  )
}

test('a log read from a file gives the answer that the coverage study judges', async () => {
  const { arrivals, departures, waits } = queueLog(CUSTOMERS, LOAD)
  const rows = Array.from(waits, (wait, i) => [arrivals[i], departures[i], wait])
  expect((await analysisOfLines(['arrival,departure,wait', ...rows], { measure: 'wait' })).estimates).toEqual(
    analyzeWaits(waits).estimates,
  )
})

test('on M/M/1 logs the recommended 95% interval covers at least 92% of the time, and the i.i.d. one under half', () => {
  const counts = { recommended: 0, mser: 0, 'mser-overlapping': 0, naive: 0, warned: 0 }
  const covers = ({ low, high }) => +(low <= TRUE_WAIT && TRUE_WAIT <= high)
  for (let log = 0; log < LOGS; log++) {
    const { waits } = queueLog(CUSTOMERS, LOAD, log)
    const findings = analyzeWaits(waits)
    const moments = momentsOf(waits)
    counts.recommended += covers(recommendedOf(findings))
    for (const answer of findings.estimates) if (answer.estimator in counts) counts[answer.estimator] += covers(answer)
    counts.naive += +(Math.abs(moments.mean - TRUE_WAIT) <= 1.96 * standardError(moments))
    counts.warned += +(findings.warnings.length > 0)
  }
  console.log(`Of ${LOGS} logs:`, counts)
  expect(counts.recommended / LOGS).toBeGreaterThanOrEqual(0.92)
  expect(counts.naive / LOGS).toBeLessThan(0.5)
  expect(counts.warned / LOGS).toBeLessThan(0.1)
}, 600_000)
