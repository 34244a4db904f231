import { parse } from 'acorn'
import { z } from 'zod'
import { InputError } from '../../base/errors'
import type { Model, ModelKind } from '../model'
import { ScriptPath } from '../script/path'
import { scriptSampler } from '../script/sampler'
import { outlineScript } from '../script/source'
import { randomNames } from '../script/stream'
import { scriptTemplates } from '../script/templates'

const GIVEN = ['stream', 'observe', 'regenerate', 'Math']
const NAME = /^[A-Za-z_]\w*$/

const schema = z
  .strictObject({
    type: z.literal('script'),
    code: z
      .string()
      .min(1)
      .max(100_000)
      .meta({ title: 'Script', description: 'JavaScript that defines step(), cycle() or replication().' }),
    parameters: z
      .record(z.string(), z.number())
      .default({})
      .meta({ title: 'Parameters', description: 'Numbers that the script reads by name, and that a sweep can vary.' }),
    measure: z.string().min(1).max(200).default('value').meta({ title: 'What is measured' }),
    clock: z
      .enum(['steps', 'customers', 'time'])
      .default('steps')
      .meta({ title: 'The script observes', description: 'With time, each observed value holds for a duration.' }),
    delayed: z.boolean().default(false).meta({ title: 'Starts away from a regeneration' }),
    outputs: z
      .array(z.string().regex(NAME))
      .min(1)
      .max(50)
      .default(['x'])
      .meta({ title: 'Outputs', description: 'The names that replication() returns.' }),
  })
  .meta({
    title: 'Script',
    description: 'Your own model, in a few lines of JavaScript.',
    examples: scriptTemplates.map(({ model }) => model),
  })

export type ScriptSpec = z.output<typeof schema>

function isFreeName(name: string): boolean {
  try {
    parse(`'use strict'; let ${name}`, { ecmaVersion: 'latest' })
    return NAME.test(name) && !GIVEN.includes(name)
  } catch {
    return false
  }
}

function create({ code, parameters, measure, clock, delayed, outputs }: ScriptSpec): Model {
  const names = Object.keys(parameters)
  const unusable = names.find((name) => !isFreeName(name))
  if (unusable !== undefined) {
    throw new InputError(
      `"${unusable}" cannot name a parameter; use letters and digits, and no word that JavaScript or Tare uses`,
      'model.parameters',
    )
  }
  if (new Set(outputs).size < outputs.length) throw new InputError('name each output once', 'model.outputs')
  const outline = outlineScript(code, [...GIVEN, ...names])
  const facts = [{ label: 'Written as', value: `one ${outline.form}` }]
  if (outline.form === 'replication')
    return { measure, facts, clocks: [], sampler: scriptSampler(code, outputs, parameters) }
  return {
    measure,
    facts,
    clocks: [clock],
    process: () => ({
      shape: clock === 'time' ? 'held' : 'counted',
      delayed,
      noRegeneration: outline.regenerates ? null : 'the script never calls regenerate()',
      finiteMoments: NaN,
      eventsPerCost: 1,
      open: (streams) => new ScriptPath(code, outline, clock === 'time', { ...parameters, ...randomNames(streams) }),
    }),
  }
}

export default { type: 'script', schema, runsCode: true, create } satisfies ModelKind<ScriptSpec>
