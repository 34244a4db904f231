import { z } from 'zod'
import { InputError } from '../../base/errors'
import { compileExpression } from '../../math/expression/expression'
import { chainFields, modelFromSpec } from '../markov/spec'
import type { Model, ModelKind } from '../model'
import { cycleLengthsOf } from '../shortest-cycles'

const MAX_CAPACITY = 20_000
const expression = z.union([z.string().max(10_000), z.number()])

const schema = z
  .strictObject({
    type: z.literal('birth-death'),
    capacity: z
      .int()
      .min(1)
      .max(MAX_CAPACITY)
      .meta({ title: 'Capacity', description: 'The state n runs from 0 to this.' }),
    birth: expression.meta({
      title: 'Birth rate',
      description: 'From n to n + 1: an expression over n and the parameters.',
    }),
    death: expression.meta({ title: 'Death rate', description: 'From n to n − 1.' }),
    reward: expression
      .default('n')
      .meta({ title: 'Reward', description: 'What is averaged, over n and the parameters.' }),
    parameters: z.record(z.string(), z.number()).default({}).meta({
      title: 'Parameters',
      description: 'Numbers that the expressions read by name, and that a sweep can vary.',
    }),
    start: chainFields.start,
    regenerateAt: chainFields.regenerateAt,
  })
  .meta({
    title: 'Birth–death chain',
    description: 'A count that moves up and down by one, at rates that depend on it.',
    examples: [{ type: 'birth-death', capacity: 20, birth: '1.5', death: 'min(n, 2)', reward: 'n', start: 0 }],
  })

type Spec = z.output<typeof schema>

/** The field's value in each state from `first` to `last`. */
function tabulate(spec: Spec, field: 'birth' | 'death' | 'reward', first: number, last: number): number[] {
  const { evaluate } = compileExpression(String(spec[field]), ['n', ...Object.keys(spec.parameters)], `model.${field}`)
  const parameters = Object.values(spec.parameters)
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const n = first + index
    const value = evaluate([n, ...parameters])
    if (Number.isFinite(value) && (value >= 0 || field === 'reward')) return value
    throw new InputError(
      `is ${value} at n = ${n}; make it ${field === 'reward' ? 'finite' : 'finite and 0 or more'} there`,
      `model.${field}`,
    )
  })
}

function create(spec: Spec): Model {
  const { capacity, start, regenerateAt } = spec
  if (Object.hasOwn(spec.parameters, 'n'))
    throw new InputError('"n" is the state; rename that parameter', 'model.parameters')
  const transitions = [
    ...tabulate(spec, 'birth', 0, capacity - 1).map((rate, n): [number, number, number] => [n, n + 1, rate]),
    ...tabulate(spec, 'death', 1, capacity).map((rate, n): [number, number, number] => [n + 1, n, rate]),
  ]
  const model = modelFromSpec(
    { transitions, reward: tabulate(spec, 'reward', 0, capacity), start, regenerateAt },
    undefined,
    'rates',
  )
  const cycles = cycleLengthsOf(model.chain!()!)
  return {
    ...model,
    facts: [...model.facts, ...(cycles ? [{ label: 'State with the shortest cycles', value: cycles.best }] : [])],
  }
}

export default { type: 'birth-death', schema, create } satisfies ModelKind<Spec>
