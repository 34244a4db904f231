import { z } from 'zod'
import { InputError } from '../../errors'
import type { Expression } from '../../expression/expression'
import { builtInFunctions, compileFunctionOfMeans } from '../../expression/function-of-means'
import { clocks, type Clock, type Model, type ModelSpec, type Process, type Sampler } from '../../models/model'
import { createModel } from '../../models/registry'
import { cycleSampler, horizonSampler } from './path-samplers'

/** The fields that turn a process into replications. */
export const replicationFields = {
  horizon: z.number().positive().max(1e9).optional().meta({
    title: 'Horizon',
    description: 'For a queue or chain: how long each replication runs. Without it, a replication is a cycle.',
  }),
  clock: z
    .enum(clocks)
    .optional()
    .meta({ title: 'Clock', description: "What the horizon, or a cycle's cost, counts." }),
}

interface ReplicationDesign {
  model: ModelSpec
  horizon?: number
  clock?: Clock
}

/** A model as independent replications. */
export interface Replications {
  model: Model
  sampler: Sampler
  /** The process that they are cut from; null if the model gives replications itself. */
  process: Process | null
  costUnit: string
}

export function replicationsOf({ model: spec, horizon, clock: wanted }: ReplicationDesign): Replications {
  const model = createModel(spec)
  const cutsPath = horizon !== undefined || wanted !== undefined
  if (model.sampler && !cutsPath) return { model, sampler: model.sampler, process: null, costUnit: 'cost units' }
  if (!model.process) throw new InputError('this model has no path in time; remove it', horizon ? 'horizon' : 'clock')
  const clock = wanted ?? model.clocks[0]
  if (!model.clocks.includes(clock)) throw new InputError(`use ${model.clocks.join(' or ')} for this model`, 'clock')
  if (horizon === undefined) model.requireSteadyState?.()
  const process = model.process(clock)
  if (horizon === undefined) {
    if (process.noRegeneration)
      throw new InputError(`give one, since there are no cycles: ${process.noRegeneration}`, 'horizon')
    return { model, sampler: cycleSampler(process), process, costUnit: clock }
  }
  if (clock !== 'time' && !Number.isInteger(horizon)) throw new InputError(`give a whole number of ${clock}`, 'horizon')
  return { model, sampler: horizonSampler(process, horizon), process, costUnit: 'path steps' }
}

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

export interface MeanTarget extends Replications {
  g: Expression
  /** An expression over the sampler's outputs, or a built-in name. */
  functionText: string
}

/** The replications and the function g of a `mean` experiment. Runs no user code. */
export function meanTarget(design: ReplicationDesign & { function?: string }): MeanTarget {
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
