/** A comparison in plain sentences. */
import { formatInterval, formatLevel, formatNumber, formatToPrecision, formatWithError } from '../../base/format'
import type { Run } from '../../work/experiment/run'
import { ENOUGH_REPLICATIONS, isClear, jointLevel } from '../evidence'
import { costUnitOf, distinct } from '../selection'
import { gapOf, likePairs, type AnswerPair } from './answer-gaps'
import { areLike, runAnswers } from './answers'
import { bareQuantityOf, timeUnitOf, type Difference, type Gap } from './differences'

export const against = (ours: string, theirs: string): string =>
  ours === theirs || !ours || !theirs ? ours || theirs : `${ours} against ${theirs}`
export const budgetsOf = ({ of, baseline }: Difference): string =>
  against(formatNumber(of.budget, 6), formatNumber(baseline.budget, 6))
export const estimatorsOf = ({ of, baseline }: Difference): string => against(of.estimator, baseline.estimator)

/** A gap as its answer is shown. Shares differ by points. */
export function shownGap(gap: Gap, { answer, baseline }: AnswerPair): Gap & { unit: string } {
  const [value, se, low, high] = [gap.value, gap.se, gap.low, gap.high].map((x) => x && x * answer.scale)
  return { value, se, low, high, unit: answer.unit === '%' ? ' percentage points' : answer.unit || baseline.unit }
}

function subjectOf(run: Run): string | null {
  const [answer] = runAnswers(run)
  if (answer) return `gives the ${answer.quantity}${answer.timeUnit ? `, with time in ${answer.timeUnit}` : ''}`
  const unit = timeUnitOf(run, 0)
  return run.results.length > 0
    ? `judges estimators of the ${bareQuantityOf(run, 0)}${unit ? `, with time in ${unit}` : ''}`
    : null
}

function whyNoDifference(run: Run, baseline: Run): string {
  const lacking = [baseline, run].find((each) => !subjectOf(each))
  if (lacking) return `Run ${lacking.id} has no single result, so no difference is taken.`
  const [[ours], [theirs]] = [run, baseline].map(runAnswers)
  if (ours && theirs && areLike(ours, theirs))
    return `Runs ${baseline.id} and ${run.id} have no scenario in common, so no difference is taken.`
  return `Run ${baseline.id} ${subjectOf(baseline)}, and run ${run.id} ${subjectOf(run)}.`
}

function oneGap(pair: AnswerPair, level: number): string {
  const { answer, baseline } = pair
  const [ours, theirs] = [`run ${answer.run.id}`, `run ${baseline.run.id}`]
  const { value, se, low, high, unit } = shownGap(gapOf(pair, level), pair)
  if (value === null) return `Run ${(answer.estimate === null ? answer : baseline).run.id} has no answer to compare.`
  const difference = `${ours} minus ${theirs} is ${formatToPrecision(value, se)}${unit}`
  if (low === null || high === null)
    return `In the ${answer.quantity}, ${difference}. One of them has no interval, so that may be noise.`
  const interval = (from: number, to: number): string => `${formatLevel(level)} interval ${formatInterval(from, to)}`
  if (low <= 0 && high >= 0)
    return `The ${answer.quantity} shows no clear difference: ${difference} (${interval(low, high)}), which could be noise.`
  const [direction, range] = value > 0 ? ['higher', interval(low, high)] : ['lower', interval(-high, -low)]
  return `The ${answer.quantity} is ${formatToPrecision(Math.abs(value), se)}${unit} ${direction} in ${ours} than in ${theirs} (${range}).`
}

/** As "clearly higher in 2 and clearly lower in 1 of 6". */
function tally(higher: number, lower: number, all: number): string {
  const counts = [higher > 0 && `clearly higher in ${higher}`, lower > 0 && `clearly lower in ${lower}`].filter(Boolean)
  if (counts.length === 0)
    return all === 1 ? 'not clearly different in the one' : `not clearly different in any of ${all}`
  return `${counts.join(' and ')} of ${all}`
}

function answersFinding(run: Run, baseline: Run): string {
  const pairs = likePairs(run, baseline).filter((pair) => pair.answer.isMain && pair.baseline.isMain)
  if (pairs.length === 0) return `${whyNoDifference(run, baseline)} Only the measures that both have are subtracted.`
  if (pairs.length === 1) return oneGap(pairs[0], baseline.confidence)
  const gaps = pairs.map((pair) => gapOf(pair, jointLevel(baseline.confidence, pairs.length)))
  const known = gaps.filter(({ low }) => low !== null)
  const [higher, lower] = [known.filter(({ low }) => low! > 0), known.filter(({ high }) => high! < 0)]
  if (known.length === 0) return `Runs ${baseline.id} and ${run.id} have no scenario with an interval on both sides.`
  return `In run ${run.id}, against run ${baseline.id}, the ${pairs[0].answer.quantity} is ${tally(higher.length, lower.length, known.length)} scenarios.`
}

function experimentsFinding(run: Run, baseline: Run, differences: Difference[]): string {
  const judged = differences.filter(({ n }) => n >= ENOUGH_REPLICATIONS)
  if (judged.length === 0)
    return `It takes at least ${ENOUGH_REPLICATIONS} replications in both run ${baseline.id} and run ${run.id} to judge a difference.`
  const verdicts = (['mse', 'mean'] as const).flatMap((figure) => {
    const known = judged.filter((difference) => difference[figure].se !== null)
    const level = jointLevel(baseline.confidence, known.length)
    const size = baseline.results.reduce((most, row) => Math.max(most, Math.abs(row[figure] ?? 0)), 0)
    const clear = known.filter(({ n, [figure]: { value, se } }) => isClear({ difference: value, se, n, size }, level))
    const higher = clear.filter((difference) => difference[figure].value! > 0).length
    const name = figure === 'mse' ? 'MSE' : 'mean estimate'
    const text = `the ${name} is ${tally(higher, clear.length - higher, known.length)} case${known.length > 1 ? 's' : ''}`
    return known.length === 0 ? [] : { figure, name, clear, text }
  })
  const opening = `In run ${run.id}, against run ${baseline.id}, ${verdicts.map(({ text }) => text).join(', and ')}.`
  const { figure, name, clear } = verdicts.find(({ clear }) => clear.length > 0) ?? {}
  if (!figure || !clear) return opening
  const top = clear.reduce((a, b) => (Math.abs(b[figure].value!) > Math.abs(a[figure].value!) ? b : a))
  const where = top.of.budget === null ? '' : ` at budget ${budgetsOf(top)}`
  return `${opening} The widest gap in ${name} is ${formatWithError(top[figure].value, top[figure].se)}, for ${estimatorsOf(top)}${where}.`
}

/** At most two sentences. */
export function finding(run: Run, baseline: Run, differences: Difference[]): string {
  if (differences.length > 0)
    return run.results.length > 0 ? experimentsFinding(run, baseline, differences) : answersFinding(run, baseline)
  const reason = whyNoDifference(run, baseline)
  return reason.endsWith('taken.') ? reason : `${reason} Those are unlike quantities, so no difference is taken.`
}

function basisOf(run: Run, first: Run, differences: Difference[]): string | false {
  const both = `Runs ${first.id} and ${run.id}`
  if (!differences.some(({ shared }) => shared)) return false
  if (differences.every(({ paired }) => paired)) return `${both} share random numbers, so their differences are paired.`
  if (run.kind === 'analysis') return `${both} read one file, so their errors are added, which widens the interval.`
  const mend = run.kind === 'estimate' ? ' As alternatives in one estimate they would be paired.' : ''
  return `${both} share a seed but cannot be paired${differences.some(({ paired }) => paired) ? ' everywhere' : ''}, so their errors are added, which widens the interval.${mend}`
}

/** What a reader needs to know to weigh the differences. */
export function cautions(runs: Run[], differences: Difference[]): string[] {
  const [first, ...others] = runs
  const judging = runs.filter((run) => run.results.length > 0)
  const hasWarnings = ({ outcome }: Run): boolean => ((outcome as { warnings?: string[] })?.warnings?.length ?? 0) > 0
  return [
    ...others.map((run) =>
      basisOf(
        run,
        first,
        differences.filter(({ of }) => of.run === run.id),
      ),
    ),
    ...runs.map(
      (run) => hasWarnings(run) && `Run ${run.id} has warnings of its own, which bear on this comparison too.`,
    ),
    distinct(judging.map((run) => costUnitOf(run, 0))).length > 1 &&
      'The budgets are in different units; the axes name that of the first.',
    distinct(runs.map((run) => run.confidence)).length > 1 &&
      `The confidence levels differ. Differences use ${formatLevel(first.confidence)}; each run's own intervals keep their level.`,
    ...runs.map((run) => run.status !== 'done' && `Run ${run.id} is ${run.status}, so its figures may change.`),
  ].filter((sentence) => sentence !== false)
}
