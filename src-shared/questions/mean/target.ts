import { InputError } from '../../base/errors'
import type { Expression } from '../../math/expression/expression'
import { builtInFunctions, compileFunctionOfMeans } from '../../math/expression/function-of-means'
import { replicationsOf, type ReplicationDesign, type Replications } from '../../models/replications'

export const STEADY_MEAN = 'reward / length'
export const STEADY_VARIANCE = 'squares / length - (reward / length)^2'

/** What the built-in names mean for a path, whose outputs the user cannot put in order. */
const builtInsOfPaths: Record<'cycles' | 'horizon', Record<string, string>> = {
  cycles: {
    mean: STEADY_MEAN,
    ratio: STEADY_MEAN,
    variance: STEADY_VARIANCE,
    'steady-state-variance': STEADY_VARIANCE,
  },
  horizon: { mean: 'average', ratio: 'total / weight', variance: 'squares / weight - (total / weight)^2' },
}

export type MeanDesign = ReplicationDesign & { function?: string }

export interface MeanTarget extends Replications {
  g: Expression
  /** An expression over the sampler's outputs, or a built-in name. */
  functionText: string
}

/** The replications and the function g of a `mean` experiment. Runs no user code. */
export function meanTarget(design: MeanDesign): MeanTarget {
  const replications = replicationsOf(design)
  let functionText = design.function ?? 'mean'
  if (replications.process && builtInFunctions.includes(functionText)) {
    const meanings = builtInsOfPaths[design.horizon ? 'horizon' : 'cycles']
    if (!meanings[functionText]) {
      const mend = `use ${Object.keys(meanings).join(', ')} or an expression of ${replications.sampler.outputs.join(', ')}`
      throw new InputError(`"${functionText}" has no meaning for these replications; ${mend}`, 'function')
    }
    functionText = meanings[functionText]
  }
  return {
    ...replications,
    functionText,
    g: compileFunctionOfMeans(functionText, replications.sampler.outputs, 'function'),
  }
}
