import { parse, type AnyNode, type Program, type Token } from 'acorn'
import { InputError, messageOf } from '../../base/errors'

const scriptForms = ['step', 'cycle', 'replication'] as const
type ScriptForm = (typeof scriptForms)[number]

/** What can be told of a script without running it. */
export interface ScriptOutline {
  form: ScriptForm
  regenerates: boolean
}

const FIELD = 'model.code'
const SOURCE_NAME = 'tare-script'
/** The lines that `new Function` puts above a body. */
const HEADER_LINES = 2

const atLine = (line: number, reason: string): InputError => new InputError(`line ${line}: ${reason}`, FIELD)

/** What each name at the top level is first given. */
function declarationsOf(program: Program): Map<string, AnyNode | null | undefined> {
  return new Map(
    program.body.flatMap((node): [string, AnyNode | null | undefined][] => {
      if (node.type === 'FunctionDeclaration') return [[node.id.name, node]]
      if (node.type !== 'VariableDeclaration') return []
      return node.declarations.flatMap(({ id, init }) => (id.type === 'Identifier' ? [[id.name, init]] : []))
    }),
  )
}

/** @param given the names that the script is given, and so may not declare */
export function outlineScript(code: string, given: string[]): ScriptOutline {
  const tokens: Token[] = []
  let program: Program
  try {
    program = parse(`'use strict';${code}`, { ecmaVersion: 'latest', onToken: tokens })
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc: { line: number } }
    throw atLine(loc.line, `${message.replace(/ \(\d+:\d+\)$/, '')}; mend the JavaScript there`)
  }
  const declared = declarationsOf(program)
  const clash = given.find((name) => declared.has(name))
  if (clash) throw new InputError(`the script declares "${clash}", which it is given already; rename it`, FIELD)
  const forms = scriptForms.filter((form) => declared.has(form))
  if (forms.length !== 1) {
    throw new InputError('define exactly one of the functions step(), cycle() and replication()', FIELD)
  }
  const main = declared.get(forms[0])
  if (main && 'async' in main && (main.async || main.generator))
    throw new InputError(`${forms[0]}() must do its work at once; make it a plain function, with no async or *`, FIELD)
  const mentioned = tokens.some(
    (token) => token.type.label === 'name' && 'value' in token && token.value === 'regenerate',
  )
  return { form: forms[0], regenerates: forms[0] === 'cycle' || mentioned }
}

/** Whatever a script threw, as an InputError with the line of the script that was running. */
export function scriptError(error: unknown): InputError {
  const frame = error instanceof Error ? new RegExp(`${SOURCE_NAME}:(\\d+)`).exec(error.stack ?? '') : null
  const reason = error instanceof InputError ? error.reason : messageOf(error)
  return frame ? atLine(Number(frame[1]) - HEADER_LINES, reason) : new InputError(reason, FIELD)
}

/** Each call of the result runs the script's top level afresh, and gives the function that it defines. */
export function compileScript(code: string, form: ScriptForm, given: Record<string, unknown>): () => () => unknown {
  const body = `'use strict';${code}\n;return ${form}\n//# sourceURL=${SOURCE_NAME}`
  const program = new Function(...Object.keys(given), body)
  const values = Object.values(given)
  return () => {
    try {
      return program(...values)
    } catch (error) {
      throw scriptError(error)
    }
  }
}
