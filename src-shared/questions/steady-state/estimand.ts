import { compileFunctionOfMeans } from '../../math/expression/function-of-means'
import { createModel } from '../../models/registry'
import { openStretches } from '../../models/stretches'
import { FEWEST_CYCLES, FEWEST_REPLICATIONS, type Estimand } from '../contract/estimand'
import type { SteadyStateExperiment } from './schema'

const BATCH_STEPS = 2 ** 18

/** EY/ED over cycles. Long batches stand in for them in a process that never regenerates. */
export function estimand(experiment: SteadyStateExperiment): Estimand {
  const model = createModel(experiment.model)
  const process = model.process!(experiment.clock ?? model.clocks[0])
  const { noRegeneration, delayed, finiteMoments } = process
  const warnings = finiteMoments <= 2 ? ['The cycles have no finite variance, so the interval cannot be trusted.'] : []
  if (noRegeneration) {
    warnings.push(
      `There are no cycles: ${noRegeneration}. Batches of ${BATCH_STEPS} steps stand in, after one of warm-up; the interval holds only if the process forgets its past well within a batch.`,
    )
  }
  return {
    unit: noRegeneration ? 'batches' : 'cycles',
    fewest: noRegeneration ? FEWEST_REPLICATIONS : FEWEST_CYCLES,
    warnings,
    outputs: 2,
    g: compileFunctionOfMeans('ratio', ['reward', 'denominator'], 'question'),
    open(streams) {
      const next = openStretches(process, streams, BATCH_STEPS)
      if (delayed || noRegeneration) next(new Float64Array(2))
      return next
    },
  }
}
