import { formatCount, formatDuration, formatInterval, formatLevel, formatToPrecision } from '../../../base/format'
import type { EstimateRun } from '../../../work/live/run'
import { estimateCharts } from '../../charts/estimate'
import { code, heading, list, paragraph, type Block, type KindReport } from '../blocks'

const SHOWN_FAILURES = 10
const ENDINGS: Record<string, string> = {
  deadline: 'It stopped at the deadline.',
  precision: 'It stopped at the precision asked for.',
  stopped: 'It was stopped early.',
}

function finding({ outcome, confidence, status }: EstimateRun): string {
  const { quantity, estimate, se, low, high } = outcome
  if (estimate === null) return status === 'running' ? 'There is no answer yet.' : 'There is no answer.'
  const value = `Estimate of the ${quantity}: ${formatToPrecision(estimate, se)}`
  if (se === null) return `${value}, with no interval.`
  return `${value}, with a ${formatLevel(confidence)} interval of ${formatInterval(low, high)} (standard error ${formatToPrecision(se, se)}).`
}

function effort({ outcome, seconds, design, status }: EstimateRun): string {
  const { replications, unit, counts, ending } = outcome
  const workers = counts.length === 1 ? 'one worker' : `${counts.length} workers`
  const overtime = status === 'running' && seconds > design.seconds && counts.includes(0)
  const state = overtime
    ? 'The time is up, but each worker must finish its first replication.'
    : (ENDINGS[ending ?? ''] ?? '')
  return `${formatCount(replications)} ${unit} on ${workers} in ${formatDuration(seconds)}. ${state}`.trim()
}

function failures({ outcome: { failed, failures } }: EstimateRun): Block[] {
  if (failed === 0) return []
  return [
    heading(
      failed > SHOWN_FAILURES ? `The first ${SHOWN_FAILURES} of ${failed} failed replications` : 'Failed replications',
    ),
    ...failures
      .slice(0, SHOWN_FAILURES)
      .flatMap(({ seed, reason, errorOutput }) => [
        paragraph(`With seed ${seed} the command ${reason}.`),
        ...(errorOutput ? [code(errorOutput)] : []),
      ]),
  ]
}

export default {
  summary(run: EstimateRun) {
    const { warnings } = run.outcome
    const doubts = warnings.length > 0 ? [heading('Warnings'), list(warnings)] : []
    const spent = run.status === 'failed' ? [] : [paragraph(effort(run))]
    return [paragraph(finding(run)), ...spent, ...doubts, ...failures(run)]
  },
  charts: estimateCharts,
  method: () => [
    paragraph(
      'Each worker made replications until the deadline, and abandoned the one in progress unless it had finished none, which leaves its mean unbiased (Glynn and Heidelberger 1990). The means of the workers count equally, since pooling would favour quick replications. A function of means is applied to their average, less its second-order bias. The interval is from the delta method, with the pooled covariance and Student’s t.',
    ),
  ],
  command({ design }: EstimateRun) {
    const { seconds, absolute, relative, confidence, seed } = design
    const outside = 'command' in design ? { function: design.function, timeout: design.timeout } : {}
    const options = Object.entries({ seconds, absolute, relative, confidence, seed, ...outside })
    const flags = options.flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`, String(value)]))
    if ('command' in design) return ['estimate', ...flags, '--', ...design.command]
    return [
      'estimate',
      'experiment.json',
      ...flags,
      ...(design.experiment.model.type === 'script' ? ['--allow-scripts'] : []),
    ]
  },
} satisfies KindReport
