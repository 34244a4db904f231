import { InputError } from '../../base/errors'
import { prefixed } from '../../math/random/prefixed'
import type { Process } from '../../models/model'
import { createModel, modelKinds } from '../../models/registry'
import type { Question, Study } from '../contract/question'
import { estimand } from './estimand'
import type { SteadyStateEstimator } from './estimator'
import { pathEstimators } from './estimators/registry'
import { observeUnbiasedRatio, UNBIASED_RATIO_CAVEAT, unbiasedRatio } from './estimators/unbiased-ratio'
import { referenceRun, traceOf } from './long-run'
import { observePath } from './observer'
import { schema, type SteadyStateExperiment } from './schema'
import { steadyStateTheory } from './theory/steady-state'

function obstacle({ needs }: SteadyStateEstimator, process: Process): string | null {
  if (needs.includes('cycles') && process.noRegeneration) return process.noRegeneration
  if (!needs.includes('expansion')) return null
  if (process.shape === 'general') return 'the clock must count what the measure is averaged over'
  return process.delayed ? 'the run must start at a regeneration' : null
}

function study(experiment: SteadyStateExperiment): Study {
  const model = createModel(experiment.model)
  if (!model.process) {
    throw new InputError('has no path in time, so no steady state; ask the "mean" question of it', 'model')
  }
  const clock = experiment.clock ?? model.clocks[0]
  if (!model.clocks.includes(clock)) {
    throw new InputError(`"${clock}" does not suit this model; use ${model.clocks.join(' or ')}`, 'clock')
  }
  const fraction = clock === 'time' ? undefined : experiment.budgets.find((budget) => !Number.isInteger(budget))
  if (fraction) throw new InputError(`a budget of ${clock} must be a whole number, not ${fraction}`, 'budgets')
  model.requireSteadyState?.()
  const process = model.process(clock)
  const events = process.eventsPerCost * Math.max(...experiment.budgets)
  const find = (id: string): SteadyStateEstimator | null => pathEstimators.find((known) => known.id === id) ?? null
  const hasVariance = !(process.finiteMoments <= 2)
  const unbiasedAt = experiment.estimators.indexOf(unbiasedRatio.id)
  return {
    quantity: `steady-state ${model.measure}`,
    costUnit: clock,
    facts: model.facts,
    warnings: [
      ...(hasVariance
        ? []
        : ['The cycles have no finite variance, so intervals, standard errors and the MSE cannot be trusted.']),
      ...(unbiasedAt < 0 ? [] : [UNBIASED_RATIO_CAVEAT]),
    ],
    events,
    whyNot: (id) => (id === unbiasedRatio.id ? process.noRegeneration : obstacle(find(id)!, process)),
    exact: () => model.steadyMean?.() ?? null,
    // The reference is as long as all the replications together, within limits.
    reference: (streams) =>
      hasVariance
        ? referenceRun(process, streams, Math.min(2e8, Math.max(1e7, events * experiment.replications)))
        : null,
    theory: (streams, pilotSteps) => steadyStateTheory({ model, process, experiment, streams, pilotSteps }),
    open(streams) {
      const plan = { ...experiment, shape: process.shape, delayed: process.delayed }
      const regenerates = process.noRegeneration === null
      const observe = observePath(process.open(streams), {
        ...plan,
        regenerates,
        estimators: experiment.estimators.map(find),
      })
      if (unbiasedAt < 0) return observe
      const own = prefixed(streams, unbiasedRatio.id)
      const observeRatio = observeUnbiasedRatio(process.open(own), own.source('series length').uniforms(), plan)
      return (estimates) => {
        observe(estimates)
        experiment.budgets.forEach((budget, b) => observeRatio(budget, estimates[b][unbiasedAt]))
      }
    },
    trace: (streams, budget) => traceOf(process, streams, budget),
  }
}

export default {
  id: 'steady-state',
  schema,
  estimators: [...pathEstimators, unbiasedRatio],
  models: modelKinds.map(({ type }) => type).filter((type) => type !== 'variable'),
  study,
  estimand,
} satisfies Question<SteadyStateExperiment>
