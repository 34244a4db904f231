// A short version of `npm run study -- coverage`.
import { expect, test } from 'vitest'
import { meanCoverage, quantileCoverage } from '../../../../scripts/studies/coverage/measure'
import { processes, queue } from '../../../../scripts/studies/coverage/processes'
import { createStreams } from '../../../../src-shared/math/random/streams'
import { answerBy, recommendedOf } from '../../../../src-shared/work/analysis/analysis'
import { analyze } from '../../../../src-shared/work/analysis/analyze'
import { recommend } from '../../../../src-shared/work/analysis/recommend'
import { analysisOfLines } from '../../../support/tables'

const RUNS = 150
const fourErrors = (share, runs = RUNS) => 4 * Math.sqrt((share * (1 - share)) / runs)

test.each([false, true])('a file gives the answer and warnings that the study judges (cycles: %s)', async (cycles) => {
  const output = queue(0.7, 2000, { cycles }).draw(createStreams('file'))
  const analysis = await analysisOfLines(['x', ...output.replications[0].rewards], cycles ? { regenerate: '0' } : {})
  const { answer, warnings } = recommend(output, 0.95)
  expect([recommendedOf(analysis), analysis.warnings]).toEqual([answer, warnings])
})

test('intervals cover, few runs miss unwarned, and long runs are seldom warned', () => {
  const found = processes.map((process) => ({ ...process, ...meanCoverage(process, RUNS, 'test') }))
  for (const { name, length, covered, warned, unwarnedMisses } of found) {
    if (length !== 'short') expect(covered, name).toBeGreaterThan(0.9 - fourErrors(0.9))
    if (length === 'long') expect(warned, name).toBeLessThan(0.1)
    expect(unwarnedMisses, name).toBeLessThan(0.07 + fourErrors(0.07))
  }
  const usual = found.filter(({ length }) => length !== 'short')
  const mean = usual.reduce((sum, { covered }) => sum + covered, 0) / usual.length
  expect(mean).toBeGreaterThan(0.93 - fourErrors(0.93, RUNS * usual.length))
}, 300_000)

test('on a short queue the rule covers where MSER does not', () => {
  const [{ draw, mean }, streams, runs] = [queue(0.7, 1000), createStreams('against MSER'), 1000]
  const hits = { 'first-crossing': 0, 'mser-5': 0 }
  for (let run = 0; run < runs; run++) {
    const findings = analyze(draw(streams), { confidence: 0.95, precision: 0.05 })
    for (const name in hits)
      hits[name] += +(answerBy(findings, name).low <= mean && mean <= answerBy(findings, name).high)
  }
  const least = 0.9 - fourErrors(0.9, runs)
  expect(hits['first-crossing'] / runs).toBeGreaterThan(least)
  expect(hits['mser-5'] / runs).toBeLessThan(least)
}, 300_000)

test('the pooled cycles of many short replications are biased, so they are not recommended', () => {
  const output = queue(0.7, 300, { runs: 100, cycles: true }).draw(createStreams('short replications'))
  expect(recommend(output, 0.95)).toMatchObject({
    answer: { estimator: 'first-crossing-replications' },
    reason: expect.stringContaining('biases the pooled cycles down'),
  })
})

test('quantile intervals cover', () => {
  for (const { covered } of quantileCoverage(queue(0.7, 5000), [0.5, 0.9, 0.99], 500, 'test'))
    expect(covered).toBeGreaterThan(0.93 - fourErrors(0.93, 500))
}, 300_000)
