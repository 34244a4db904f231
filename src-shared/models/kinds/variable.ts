import { z } from 'zod'
import { InputError } from '../../base/errors'
import { compileExpression } from '../../math/expression/expression'
import { createLaw, lawSchema } from '../../math/random/law'
import type { ModelKind } from '../model'

const MAX_OUTPUTS = 50

const schema = z
  .strictObject({
    type: z.literal('variable'),
    law: lawSchema.meta({ title: 'Law of x' }),
    others: z
      .record(z.string().min(1), lawSchema)
      .optional()
      .meta({ title: 'Other variables', description: 'More independent variables, by name.' }),
    outputs: z
      .record(z.string().min(1), z.string())
      .default({ x: 'x' })
      .meta({ title: 'Outputs', description: 'Expressions of the variables, by name.' }),
    cost: z.string().default('1').meta({ title: 'Cost', description: 'What one replication costs, as an expression.' }),
  })
  .meta({
    title: 'Random variable',
    description: 'Each replication draws x, and works out its outputs and its cost from that.',
    examples: [{ type: 'variable', law: { law: 'exponential', rate: 1 }, outputs: { x: 'x' }, cost: '1' }],
  })

export type VariableSpec = z.output<typeof schema>

export const lawsOf = (spec: VariableSpec): Record<string, VariableSpec['law']> => ({ x: spec.law, ...spec.others })

export default {
  type: 'variable',
  schema,
  create(spec) {
    if (spec.others?.x) throw new InputError('x is the variable of "law"; choose another name', 'model.others')
    const names = Object.keys(lawsOf(spec))
    const laws = Object.values(lawsOf(spec)).map((law) => createLaw(law))
    const outputs = Object.keys(spec.outputs)
    if (outputs.length < 1 || outputs.length > MAX_OUTPUTS) {
      throw new InputError(`give from 1 to ${MAX_OUTPUTS} outputs`, 'model.outputs')
    }
    const formulas = outputs.map(
      (name) => compileExpression(spec.outputs[name], names, `model.outputs.${name}`).evaluate,
    )
    const costOf = compileExpression(spec.cost, names, 'model.cost').evaluate
    return {
      measure: 'output',
      facts: [],
      clocks: [],
      sampler: {
        outputs,
        open(streams) {
          const variates = laws.map((law, i) => law.open(streams.source(`variable ${names[i]}`)))
          const drawn = new Float64Array(names.length)
          const refuse = (value: number, wanted: string, field: string): never => {
            const where = names.map((name, i) => `${name} = ${drawn[i]}`).join(', ')
            throw new InputError(`is ${value} at ${where}; make it ${wanted} for every draw`, field)
          }
          return (values) => {
            for (let i = 0; i < drawn.length; i++) drawn[i] = variates[i].next()
            for (let i = 0; i < formulas.length; i++) {
              values[i] = formulas[i](drawn)
              if (!Number.isFinite(values[i])) refuse(values[i], 'finite', `model.outputs.${outputs[i]}`)
            }
            const cost = costOf(drawn)
            return cost >= 0 && cost < Infinity ? cost : refuse(cost, 'finite and not negative', 'model.cost')
          }
        },
      },
    }
  },
} satisfies ModelKind<VariableSpec>
