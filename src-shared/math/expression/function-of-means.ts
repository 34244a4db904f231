import { InputError } from '../../base/errors'
import { compileExpression, quoteName, type Expression } from './expression'

/** The built-in g, over the first outputs in order. */
const builtIn = new Map<string, (...outputs: string[]) => string>([
  ['mean', (x1) => x1],
  ['ratio', (x1, x2) => `${x1} / ${x2}`],
  ['variance', (x1, x2) => `${x1} - ${x2}^2`],
  ['steady-state-variance', (x1, x2, x3) => `${x1} / ${x3} - (${x2} / ${x3})^2`],
  ['discounted-cost', (x1, x2) => `${x1} / (1 - ${x2})`],
])

export const builtInFunctions = [...builtIn.keys()]

/** g from an expression over the outputs, or from a built-in name. An output of the same name wins over a built-in. */
export function compileFunctionOfMeans(text: string, outputs: readonly string[], field: string): Expression {
  const write = outputs.includes(text) ? undefined : builtIn.get(text)
  if (!write) return compileExpression(outputs.includes(text) ? quoteName(text) : text, outputs, field)
  if (outputs.length < write.length) {
    throw new InputError(`"${text}" needs ${write.length} outputs and there are ${outputs.length}; add the rest`, field)
  }
  return compileExpression(write(...outputs.map(quoteName)), outputs, field)
}
