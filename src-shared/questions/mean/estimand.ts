import { FEWEST_CYCLES, FEWEST_REPLICATIONS, type Estimand } from '../contract/estimand'
import type { Study } from '../contract/question'
import { meanTarget, type MeanDesign } from './target'

export function estimand(experiment: MeanDesign, { warnings }: Study): Estimand {
  const { sampler, process, g } = meanTarget(experiment)
  const isCycles = process !== null && experiment.horizon === undefined
  return {
    unit: isCycles ? 'cycles' : 'replications',
    fewest: isCycles ? FEWEST_CYCLES : FEWEST_REPLICATIONS,
    warnings,
    outputs: sampler.outputs.length,
    g,
    open: (streams) => sampler.open(streams),
  }
}
