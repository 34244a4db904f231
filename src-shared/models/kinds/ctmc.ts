import { z } from 'zod'
import { chainFields, matrix, modelFromSpec } from '../markov/spec'
import type { ModelKind } from '../model'

const schema = z
  .strictObject({
    type: z.literal('ctmc'),
    rates: matrix.meta({
      title: 'Rates',
      description: 'From row to column. The diagonal is 0, or minus the sum of its row.',
    }),
    ...chainFields,
  })
  .meta({
    title: 'Continuous-time chain',
    description: 'A finite Markov chain with a reward in each state.',
    examples: [
      {
        type: 'ctmc',
        rates: [
          [0, 0.5],
          [1, 0],
        ],
        reward: [0, 1],
        start: 0,
      },
    ],
  })

export default {
  type: 'ctmc',
  schema,
  create: (spec) => modelFromSpec(spec, spec.rates, 'rates'),
} satisfies ModelKind<z.output<typeof schema>>
