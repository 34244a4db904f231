/** A comparison in plain sentences. */
import { formatInterval, formatLevel, formatNumber, formatToPrecision, formatWithError } from '../../base/format'
import type { Run } from '../../work/experiment/run'
import { ENOUGH_REPLICATIONS, isClear, jointLevel } from '../evidence'
import { costUnitOf, distinct, quantityOf } from '../selection'
import { answerOf } from './answers'
import type { Difference } from './differences'

export const against = (ours: string, theirs: string): string =>
  ours === theirs || !ours || !theirs ? ours || theirs : `${ours} against ${theirs}`
export const budgetsOf = ({ of, baseline }: Difference): string =>
  against(formatNumber(of.budget, 6), formatNumber(baseline.budget, 6))
export const estimatorsOf = ({ of, baseline }: Difference): string => against(of.estimator, baseline.estimator)

function answersFinding(subject: string, { mean, shared }: Difference, confidence: number): string {
  const { value, se, low, high } = mean
  if (value === null) return `${subject}: one of them has no answer.`
  const difference = `the answers differ by ${formatToPrecision(value, se)}`
  if (low === null || high === null) return `${subject}: ${difference}, but one has no interval, so that may be noise.`
  const verdict = low > 0 || high < 0 ? 'which excludes 0' : 'so it could be noise'
  const basis = shared
    ? 'They share a seed or a file, so their errors are added; other seeds or files would give a narrower interval.'
    : 'They are taken as independent.'
  return `${subject}: ${difference}, with a ${formatLevel(confidence)} interval of ${formatInterval(low, high)}, ${verdict}. ${basis}`
}

function pairingOf(differences: Difference[]): string {
  if (differences.every(({ paired }) => paired)) return 'paired, as they share random streams'
  return differences[0].shared ? 'they share random streams, but not all could be paired' : 'not paired'
}

export function finding(run: Run, baseline: Run, differences: Difference[]): string {
  const judged = differences.filter(({ n }) => n >= ENOUGH_REPLICATIONS)
  const subject = `Run ${run.id} against run ${baseline.id}`
  if (differences.length === 0)
    return `${subject}: there is no difference to take, since they do not both have results of one kind.`
  if (answerOf(run)) return answersFinding(subject, differences[0], baseline.confidence)
  if (judged.length === 0)
    return `${subject}: it takes at least ${ENOUGH_REPLICATIONS} replications on each side to judge a difference.`
  const verdict = (figure: 'mean' | 'mse', name: string): string[] => {
    const known = judged.filter((difference) => difference[figure].se !== null)
    if (known.length === 0) return []
    const level = jointLevel(baseline.confidence, known.length)
    const size = baseline.results.reduce((most, row) => Math.max(most, Math.abs(row[figure] ?? 0)), 0)
    const clear = known.filter(({ n, [figure]: { value, se } }) => isClear({ difference: value, se, n, size }, level))
    if (clear.length === 0) return [`No difference in ${name} shows in any of ${known.length} cases.`]
    const higher = clear.filter((difference) => difference[figure].value! > 0).length
    const top = clear.reduce((a, b) => (Math.abs(b[figure].value!) > Math.abs(a[figure].value!) ? b : a))
    const where = top.of.budget === null ? '' : ` at budget ${budgetsOf(top)}`
    return [
      `The ${name} is clearly higher in ${higher} and clearly lower in ${clear.length - higher} of ${known.length} cases; ` +
        `the largest gap is ${formatWithError(top[figure].value, top[figure].se)}, for ${estimatorsOf(top)}${where}.`,
    ]
  }
  return [`${subject} (${pairingOf(judged)}).`, ...verdict('mean', 'mean estimate'), ...verdict('mse', 'MSE')].join(' ')
}

export function cautions(runs: Run[]): string[] {
  const unlike = (of: (run: Run) => unknown): boolean =>
    distinct(runs.filter((run) => run.results.length > 0).map(of)).length > 1
  const answers = runs.flatMap((run) => answerOf(run) ?? [])
  return [
    distinct(answers.map(({ quantity }) => quantity)).length > 1 && 'The answers are of different quantities.',
    ...answers.map(
      ({ run, warnings }) =>
        warnings.length > 0 && `Run ${run.id} has warnings, below, which bear on its difference too.`,
    ),
    unlike((run) => quantityOf(run, 0)) && 'The runs estimate different quantities; the axes name that of the first.',
    unlike((run) => costUnitOf(run, 0)) && 'The budgets are in different units; the axes name that of the first.',
    distinct(runs.map((run) => run.confidence)).length > 1 &&
      `The confidence levels differ. Differences use ${formatLevel(runs[0].confidence)}; each run's own intervals keep their level.`,
    ...runs.map((run) => run.status !== 'done' && `Run ${run.id} is ${run.status}, so its figures may change.`),
  ].filter((sentence) => sentence !== false)
}
