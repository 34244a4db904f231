import { FEWEST_CYCLES, plainPlan, singly, type Estimand } from '../contract/estimand'
import type { Study } from '../contract/question'
import { meanTarget, type MeanDesign } from './target'

export function estimand(experiment: MeanDesign, { warnings }: Study): Estimand {
  const { sampler, process, g } = meanTarget(experiment)
  const isCycles = process !== null && experiment.horizon === undefined
  return {
    warnings,
    outputs: sampler.outputs.length,
    g,
    plan: () => (isCycles ? plainPlan('cycles', FEWEST_CYCLES) : plainPlan()),
    open: (streams) => singly(sampler.open(streams)),
  }
}
