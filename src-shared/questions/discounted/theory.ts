import { formatNumber } from '../../base/format'
import type { Streams } from '../../math/random/stream'
import { smallFrom } from '../contract/predict'
import type { EstimatorTheory, Theory } from '../contract/theory'
import { efficiency, FEWEST_OBSERVATIONS, pilotConstants, type Constants } from './constants'
import { discountedEstimators, type DiscountedEstimator } from './estimators'
import { mdInfinityFigures, type Figures } from './exact/md-infinity'
import { discountedTarget, LEAST_RATE_PER_EVENT, type DiscountedExperiment } from './target'

export interface DiscountedTheory extends Theory {
  /** The budget that the rest is for: the largest. */
  budget: number
  /** Most efficient first. */
  ranking: Constants[]
  /** Efficiency as all discount rates are scaled together; `rate` is the smallest of them. */
  curve: { estimator: string; rate: number; efficiency: number }[]
}

const PILOT_EVENTS = 2e6
const CURVE_EVENTS = 4e5
const CURVE_SCALES = [1 / 16, 1 / 4, 1, 4, 16]

function constantsOf(
  experiment: DiscountedExperiment,
  estimators: DiscountedEstimator[],
  streams: Streams,
  events: number,
): Constants[] {
  const target = discountedTarget(experiment)
  const budget = experiment.budgets.at(-1)!
  const formulas: Partial<Record<string, Figures>> = target.mdInfinity
    ? mdInfinityFigures(target.mdInfinity, budget, experiment.truncationOffset)
    : {}
  return estimators.flatMap((estimator): Constants[] => {
    const pilot = pilotConstants(
      estimator,
      target.open(streams),
      budget,
      estimator.jumps ? events : events / target.eventsPerTime,
    )
    const exact = formulas[estimator.base ?? estimator.id]
    if (!exact || !Number.isFinite(exact.mse)) return pilot ? [pilot] : []
    const figures = { source: 'exact', ...exact, sigma2: exact.variance * exact.cost, sigma2Se: 0 } as const
    const bias1 = estimator.base || estimator.id === 'randomized' ? 0 : null
    // Each customer arrives and leaves.
    const budgetEvents = 2 * target.mdInfinity!.arrivalRate * budget
    return [{ estimator: estimator.id, events: budgetEvents, seconds: null, ...pilot, bias1, ...figures }]
  })
}

function expansionRow({ estimator, source, sigma2, sigma2Se, bias1, bias1Se, cost }: Constants): EstimatorTheory {
  const row = { estimator, source, sigma2, sigma2Se, bias1, ...(bias1 !== null && { bias1Se }), mse2: null }
  return { ...row, holdsFrom: Math.max(smallFrom(row), FEWEST_OBSERVATIONS * cost) }
}

/** The MSE of truncated is of order ln t/t, so it has a prediction for each budget in place of coefficients. */
function truncatedRow(experiment: DiscountedExperiment, last: Constants, streams: Streams): EstimatorTheory {
  const { budgets } = experiment
  const { estimator, source, sigma2Se } = last
  const truncated = discountedEstimators.filter(({ id }) => id === estimator)
  const predictions = budgets.flatMap((budget) => {
    const found =
      budget === budgets.at(-1)
        ? [last]
        : constantsOf({ ...experiment, budgets: [budget] }, truncated, streams, PILOT_EVENTS / budgets.length)
    return found.map(({ bias, mse }) => ({ budget, bias: bias!, mse }))
  })
  return { estimator, source, sigma2: null, sigma2Se, bias1: null, mse2: null, predictions }
}

function rankingNote(ranking: Constants[], budget: number): string {
  const entries = ranking.map(({ estimator, mse, events }) => `${estimator} ${formatNumber(events * mse, 3)}`)
  return `Events × MSE at budget ${budget}, best first: ${entries.join(', ')}.`
}

export function discountedTheory(
  experiment: DiscountedExperiment,
  streams: Streams,
  pilotSteps = PILOT_EVENTS,
): DiscountedTheory {
  const { budgets, discount } = experiment
  const budget = budgets.at(-1)!
  const estimators = experiment.estimators.map((id) => discountedEstimators.find((known) => known.id === id)!)
  const constants = constantsOf(experiment, estimators, streams, pilotSteps)
  const ranking = constants.toSorted((a, b) => efficiency(b) - efficiency(a))
  const target = discountedTarget(experiment)
  const curve = CURVE_SCALES.filter(
    (scale) => target.smallestRate * scale >= LEAST_RATE_PER_EVENT * target.eventsPerTime,
  ).flatMap((scale) => {
    const scaled = {
      ...experiment,
      discount: Array.isArray(discount) ? discount.map((rate) => rate * scale) : discount * scale,
    }
    const measured =
      scale === 1
        ? constants
        : constantsOf(
            scaled,
            estimators.filter(({ base }) => !base),
            streams,
            CURVE_EVENTS,
          )
    return measured.map((own) => ({
      estimator: own.estimator,
      rate: target.smallestRate * scale,
      efficiency: efficiency(own),
    }))
  })
  const missing = experiment.estimators.filter((id) => !constants.some(({ estimator }) => estimator === id))
  return {
    truth: target.exact(),
    sigma2: null,
    estimators: constants.map((own) =>
      own.estimator === 'truncated' ? truncatedRow(experiment, own, streams) : expansionRow(own),
    ),
    details: ranking.flatMap(({ estimator, variance, events, seconds }) => [
      { label: `${estimator}: variance per observation`, value: variance },
      { label: `${estimator}: events in budget ${budget}`, value: Math.round(events) },
      ...(seconds
        ? [{ label: `${estimator}: processor seconds in budget ${budget}`, value: Number(seconds.toPrecision(2)) }]
        : []),
    ]),
    notes: [
      ...(ranking.length > 0 ? [rankingNote(ranking, budget)] : []),
      ...ranking
        .filter(({ cost }) => FEWEST_OBSERVATIONS * cost > budget)
        .map(
          ({ estimator, cost }) =>
            `One observation of ${estimator} costs ${formatNumber(cost, 3)} on average, so its figures hold only at larger budgets.`,
        ),
      ...(missing.length > 0
        ? [`A pilot run saw too few observations, or no spread, to judge ${missing.join(', ')}.`]
        : []),
      ...(estimators.some(({ jumps }) => jumps)
        ? ['A budget counts steps for the semi-Markov estimators and time for the rest, so rank them by events.']
        : []),
    ],
    budget,
    ranking,
    curve,
  }
}
