import { formatCount, formatInterval, formatLevel, formatNumber, formatToPrecision } from '../../../base/format'
import { recommendedOf, type AnalysisRun, type Answer } from '../../../work/analysis/analysis'
import { flagsOf } from '../../../work/analysis/reading'
import { analysisCharts } from '../../charts/analysis'
import { errorCell, heading, list, numberCell, paragraph, table, type Block, type KindReport } from '../blocks'

function finding({ outcome, confidence }: AnalysisRun): string {
  const { estimator, estimate, se, low, high } = recommendedOf(outcome)
  const interval =
    low === null ? 'no interval' : `a ${formatLevel(confidence)} interval of ${formatInterval(low, high)}`
  return `The ${outcome.quantity} is ${formatToPrecision(estimate, se)}, with ${interval} (${estimator}). ${outcome.reason}`
}

function plan({ outcome: { runLength }, design }: AnalysisRun): Block[] {
  const { unit, observed, needed } = runLength
  if (needed === null) return []
  const rounded = (length: number): string =>
    length < 100 ? formatNumber(length, 2) : formatCount(Number(length.toPrecision(2)))
  const verdict = needed <= observed ? 'which is enough' : `so run ${formatNumber(needed / observed, 2)} times as long`
  return [
    paragraph(
      `A precision of ±${formatLevel(design.options.precision)} takes about ${rounded(needed)} ${unit}. The file has ${observed < 100 ? formatNumber(observed) : formatCount(Math.round(observed))}, ${verdict}.`,
    ),
  ]
}

export function answersTable(caption: string, answers: Answer[], confidence: number, recommended?: string): Block {
  const hasCuts = answers.some(({ cut }) => cut !== undefined)
  const rows = answers.map(({ estimator, estimate, se, low, high, cut }) => [
    estimator === recommended ? `${estimator} (recommended)` : estimator,
    errorCell(estimate, se),
    numberCell(low, low === null ? 'none' : formatInterval(low, high)),
    ...(hasCuts ? [numberCell(cut ?? null, cut === undefined ? '–' : formatNumber(cut, 5))] : []),
  ])
  return table(
    caption,
    ['Estimator', 'Estimate ± SE', `${formatLevel(confidence)} interval`, ...(hasCuts ? ['Warm-up deleted'] : [])],
    rows,
  )
}

export function verdictBlocks(run: AnalysisRun): Block[] {
  const { warnings } = run.outcome
  return [paragraph(finding(run)), ...plan(run), ...(warnings.length > 0 ? [heading('Warnings'), list(warnings)] : [])]
}

export function detailBlocks({ outcome, design, confidence }: AnalysisRun): Block[] {
  const { format, kind, rows, replications, cycles, notes, estimates, recommended } = outcome
  const counts = `Rows: ${formatCount(rows)}. Replications: ${formatCount(replications)}. Cycles: ${formatCount(cycles)}.`
  return [
    answersTable('Every estimator that applies', estimates, confidence, recommended),
    heading('How the file was read'),
    list([
      `${design.file} was read as ${kind}${format ? ` (${format})` : ''}. ${counts}`,
      ...notes,
      `SHA-256: ${design.sha256}`,
    ]),
  ]
}

export default {
  summary: (run: AnalysisRun) => [...verdictBlocks(run), ...detailBlocks(run)],
  charts: analysisCharts,
  method: () => [
    paragraph(
      'Cycles lie between consecutive regenerations, never span two replications, and are pooled. The ratio estimators use only whole cycles (Glynn and Heidelberger 1990). Their intervals are from the delta method with Student’s t, except for the jackknife, which uses its pseudo-values, and for Fieller’s own interval.',
    ),
    paragraph(
      'MSER deletes the warm-up, within the first half of the run, that leaves the least marginal standard error; mser-5 does so on groups of five. Their intervals are from 20 batch means, from overlapping batches of the same length, or from the means of replications. The time average deletes nothing.',
    ),
  ],
  command: ({ design }: AnalysisRun) => ['analyze', design.file, ...flagsOf(design.options)],
} satisfies KindReport
