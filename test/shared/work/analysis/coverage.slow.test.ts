import { expect, test } from 'vitest'
import { momentsOf, standardError } from '../../../../src-shared/math/statistics/moments'
import { answerBy, recommendedOf } from '../../../../src-shared/work/analysis/analysis'
import { analyze } from '../../../../src-shared/work/analysis/analyze'
import { analysisOfLines, queueLog } from '../../../support/tables'

const [LOGS, CUSTOMERS, LOAD] = [4000, 20_000, 0.7]
const TRUE_WAIT = LOAD / (1 - LOAD)

function replicationOf(waits) {
  const starts = new Uint8Array(waits.length + 1)
  for (let i = 0; i < waits.length; i++) starts[i] = +(waits[i] === 0)
  return { rewards: waits, weights: new Float64Array(waits.length).fill(1), starts }
}

const analyzeWaits = (...runs) =>
  analyze({ kind: 'customers', replications: runs.map(replicationOf) }, { confidence: 0.95, precision: 0.05 })
const covers = ({ low, high }) => +(low <= TRUE_WAIT && TRUE_WAIT <= high)

test('a log read from a file gives the answer that the coverage study judges', async () => {
  const { arrivals, departures, waits } = queueLog(CUSTOMERS, LOAD)
  const rows = Array.from(waits, (wait, i) => [arrivals[i], departures[i], wait])
  expect((await analysisOfLines(['arrival,departure,wait', ...rows], { measure: 'wait' })).estimates).toEqual(
    analyzeWaits(waits).estimates,
  )
})

test('on M/M/1 logs the recommended 95% interval covers at least 92% of the time, and the i.i.d. one under half', () => {
  const counts = { recommended: 0, mser: 0, 'mser-overlapping': 0, naive: 0, warned: 0 }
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

test('the pooled cycles of many short replications are biased, so they are not recommended', () => {
  const [studies, replications, customers] = [200, 100, 300]
  const counts = { recommended: 0, jackknife: 0 }
  for (let study = 0; study < studies; study++) {
    const runs = Array.from(
      { length: replications },
      (_, run) => queueLog(customers, LOAD, study * replications + run).waits,
    )
    const findings = analyzeWaits(...runs)
    expect(findings.recommended).toBe('mser-replications')
    counts.recommended += covers(recommendedOf(findings))
    counts.jackknife += covers(answerBy(findings, 'jackknife'))
  }
  console.log(`Of ${studies} studies:`, counts)
  const fourErrors = 4 * Math.sqrt((0.92 * 0.08) / studies)
  expect(counts.recommended / studies).toBeGreaterThan(0.92 - fourErrors)
  expect(counts.jackknife / studies).toBeLessThan(0.92 - fourErrors)
})
