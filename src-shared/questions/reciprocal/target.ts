import { z } from 'zod'
import { InputError } from '../../base/errors'
import { suggest } from '../../base/suggest'
import type { Variates } from '../../math/random/draws'
import type { Streams } from '../../math/random/stream'
import type { TwoMoments } from '../../math/statistics/reciprocal-series'
import { modelSchema } from '../../models/registry'
import { replicationFields, replicationsOf, type Replications } from '../../models/replications'
import { exactExpectation } from '../../models/variable-moments'
import { commonFields } from '../contract/experiment'

const positive = z.number().positive()

export const reciprocalSchema = z
  .strictObject({
    ...commonFields,
    question: z.literal('reciprocal'),
    model: modelSchema,
    output: z
      .string()
      .optional()
      .meta({ title: 'Output', description: 'The output that is Z. By default, the first.' }),
    bound: positive.optional().meta({ title: 'Bound', description: 'A number that Z never exceeds.' }),
    lowerLimit: positive
      .optional()
      .meta({ title: 'Lower limit', description: 'In place of a bound: a number known to be at most 1/EZ.' }),
    moments: z
      .strictObject({ mean: positive, meanSquare: positive })
      .optional()
      .meta({ title: 'Moments of Z', description: 'EZ and EZ², which tune taylor, if Tare cannot work them out.' }),
    w: positive
      .optional()
      .meta({ title: 'Weight w', description: 'Fixes the w of taylor, which then ignores the budget.' }),
    lengthLaw: z.enum(['geometric', 'cost-optimal']).default('geometric').meta({
      title: 'Law of the length',
      description: 'For taylor: the least variance, or the least cost × variance.',
    }),
    ...replicationFields,
  })
  .meta({ title: 'Reciprocal', description: 'One over the mean of a quantity that is never negative.' })

export type ReciprocalExperiment = z.output<typeof reciprocalSchema>

export interface ReciprocalTarget extends Replications {
  /** The name of the output that is Z. */
  output: string
  exact: TwoMoments | null
  /** Draws of Z. One that is negative or above the bound throws an InputError. */
  open(streams: Streams): Variates
}

export function reciprocalTarget(experiment: ReciprocalExperiment): ReciprocalTarget {
  const replications = replicationsOf(experiment)
  const { sampler, process } = replications
  const { outputs } = sampler
  const { bound = Infinity, output = process && !experiment.horizon ? 'length' : outputs[0] } = experiment
  const place = outputs.indexOf(output)
  if (place < 0) throw new InputError(`"${output}" is not an output; ${suggest(output, outputs)}`, 'output')
  const expectation = exactExpectation(experiment.model)
  const mean = expectation(place)
  if (mean !== null && !(mean > 0 && mean < Infinity)) {
    throw new InputError(`${output} has mean ${mean}; a reciprocal needs a positive, finite one`, 'model')
  }
  return {
    ...replications,
    output,
    exact: mean === null ? null : { mean, meanSquare: expectation(place, place)! },
    open(streams) {
      const draw = sampler.open(streams)
      const values = new Float64Array(outputs.length)
      return {
        next() {
          draw(values)
          const value = values[place]
          if (value >= 0 && value <= bound) return value
          if (value > bound)
            throw new InputError(
              `a draw of ${output} was ${value}; raise the bound, or give lowerLimit instead`,
              'bound',
            )
          throw new InputError(
            `a draw of ${output} was ${value}; a reciprocal needs values that are never negative`,
            'model',
          )
        },
      }
    },
  }
}
