import { z } from 'zod'
import { chainFields, matrix, modelFromSpec } from '../markov/spec'
import type { ModelKind } from '../model'

const schema = z
  .strictObject({
    type: z.literal('dtmc'),
    probabilities: matrix.meta({ title: 'Probabilities', description: 'From row to column. Each row sums to 1.' }),
    ...chainFields,
  })
  .meta({
    title: 'Discrete-time chain',
    description: 'A finite Markov chain with a reward in each state.',
    examples: [
      {
        type: 'dtmc',
        probabilities: [
          [0.7, 0.3],
          [0.5, 0.5],
        ],
        reward: [0, 1],
        start: 0,
      },
    ],
  })

export default {
  type: 'dtmc',
  schema,
  create: (spec) => modelFromSpec(spec, spec.probabilities, 'probabilities'),
} satisfies ModelKind<z.output<typeof schema>>
