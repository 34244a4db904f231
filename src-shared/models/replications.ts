import { z } from 'zod'
import { InputError } from '../base/errors'
import { clocks, type Clock, type Model, type ModelSpec, type Process, type Sampler } from './model'
import { cycleSampler, horizonSampler } from './path-samplers'
import { createModel } from './registry'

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

export interface ReplicationDesign {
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
