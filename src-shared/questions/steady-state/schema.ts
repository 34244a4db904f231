import { z } from 'zod'
import { clocks } from '../../models/model'
import { modelSchema } from '../../models/registry'
import { commonFields } from '../contract/experiment'

export const schema = z
  .strictObject({
    ...commonFields,
    question: z.literal('steady-state'),
    model: modelSchema,
    clock: z.enum(clocks).optional().meta({ title: 'Clock', description: 'What a budget counts.' }),
    warmUp: z
      .number()
      .min(0)
      .lt(1)
      .default(0.1)
      .meta({ title: 'Warm-up', description: 'The share of the budget that fixed-warm-up deletes.' }),
    noCycle: z
      .enum(['zero', 'time-average'])
      .default('zero')
      .meta({ title: 'With no cycle', description: 'The estimate when no cycle finishes. The papers use zero.' }),
  })
  .meta({ title: 'Steady state', description: 'The long-run mean of a process.' })

export type SteadyStateExperiment = z.output<typeof schema>
