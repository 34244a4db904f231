import { studyOf } from '../../experiment/check'
import type { MeanExperiment } from '../../questions/mean/question'
import { meanTarget } from '../../questions/mean/target'
import type { Estimand } from '../estimand'
import { FEWEST_CYCLES, FEWEST_REPLICATIONS } from '../precision'

export default function mean(experiment: MeanExperiment): Estimand {
  const { sampler, process, g } = meanTarget(experiment)
  const isCycles = process !== null && experiment.horizon === undefined
  return {
    unit: isCycles ? 'cycles' : 'replications',
    fewest: isCycles ? FEWEST_CYCLES : FEWEST_REPLICATIONS,
    warnings: studyOf(experiment).warnings,
    outputs: sampler.outputs.length,
    g,
    open: (streams) => sampler.open(streams),
  }
}
