import jsep from 'jsep'
import { InputError, messageOf } from '../../base/errors'
import { suggest } from '../../base/suggest'
import { operations } from './operations'
import { call, constant, ZERO, type Tree } from './tree'

const MAX_LENGTH = 2000
const MAX_DEPTH = 100
const constants = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
])
const functionNames = [...operations.keys()].filter((name) => /^\w/.test(name))

const POWER_PRECEDENCE = 11
jsep.addBinaryOp('^', POWER_PRECEDENCE, true)
jsep.addBinaryOp('**', POWER_PRECEDENCE, true)
// jsep reads -x^2 as (-x)^2. Marking what stood in brackets lets `convert` tell the two apart.
const parser = jsep as unknown as { hooks: { add(name: string, hook: (this: Scanner, found: Found) => void): void } }
interface Scanner {
  char: string
  gobbleGroup(): jsep.Expression | false
  gobbleTokenProperty(node: jsep.Expression): jsep.Expression
}
interface Found {
  node?: jsep.Expression
}
parser.hooks.add('gobble-token', function (found) {
  if (this.char !== '(') return
  const inner = this.gobbleGroup() || { type: 'Compound' }
  found.node = this.gobbleTokenProperty({ ...inner, bracketed: true })
})

/** The name that `a`, `a.b` or `"a b"` stands for. */
function nameOf(node: jsep.CoreExpression): string | undefined {
  if (node.type === 'Identifier') return node.name
  if (node.type === 'Literal' && typeof node.value === 'string') return node.value
  if (node.type !== 'MemberExpression' || node.computed) return undefined
  const owner = nameOf(node.object as jsep.CoreExpression)
  return owner && `${owner}.${(node.property as jsep.Identifier).name}`
}

export function parse(text: string, names: readonly string[], field: string): Tree {
  function refuse(reason: string): never {
    throw new InputError(reason, field)
  }

  function variable(name: string): Tree {
    if (names.includes(name)) return { variable: names.indexOf(name) }
    return constant(constants.get(name) ?? refuse(`"${name}" is not a known name; ${suggest(name, names)}`))
  }

  function functionCall(name: string, of: Tree[]): Tree {
    if (!functionNames.includes(name)) refuse(`"${name}" is not a function; ${suggest(name, functionNames)}`)
    if ((name === 'min' || name === 'max') && of.length > 2) {
      const half = of.length >> 1
      const part = (some: Tree[]): Tree => (some.length === 1 ? some[0] : functionCall(name, some))
      return call(name, part(of.slice(0, half)), part(of.slice(half)))
    }
    const { arity } = operations.get(name)!
    if (of.length !== arity) refuse(`${name} takes ${arity} argument${arity > 1 ? 's' : ''}, not ${of.length}`)
    return call(name, ...of)
  }

  function convert(expression: jsep.Expression, depth: number): Tree {
    if (depth > MAX_DEPTH) refuse(`the expression is more than ${MAX_DEPTH} operations deep; simplify it`)
    const node = expression as jsep.CoreExpression
    const inner = (child: jsep.Expression): Tree => convert(child, depth + 1)
    const name = nameOf(node)
    if (name !== undefined) return variable(name)
    switch (node.type) {
      case 'Literal':
        if (node.value !== null) return constant(Number(node.value))
        break
      case 'UnaryExpression':
        if (node.operator === '+') return inner(node.argument)
        if (node.operator === '-') return call('-', ZERO, inner(node.argument))
        if (node.operator === '!') return call('==', inner(node.argument), ZERO)
        break
      case 'BinaryExpression': {
        const { operator, left, right } = node
        if (!operations.has(operator)) refuse(`"${operator}" is not an operator; use + - * / % ^ < <= > >= == != && ||`)
        const isSignedPower =
          (operator === '^' || operator === '**') && left.type === 'UnaryExpression' && !left.bracketed
        if (isSignedPower) return inner({ ...left, argument: { ...node, left: left.argument } })
        return call(operator, inner(left), inner(right))
      }
      case 'ConditionalExpression':
        return call('if', inner(node.test), inner(node.consequent), inner(node.alternate))
      case 'CallExpression':
        if (node.callee.type === 'Identifier')
          return functionCall(node.callee.name as string, node.arguments.map(inner))
    }
    return refuse(
      'write one arithmetic expression, with an operator between its terms and quotes round a name with spaces',
    )
  }

  if (text.length > MAX_LENGTH) refuse(`the expression is longer than ${MAX_LENGTH} characters; shorten it`)
  let syntax: jsep.Expression
  try {
    syntax = jsep(text)
  } catch (error) {
    refuse(`the expression cannot be read: ${messageOf(error)}`)
  }
  return convert(syntax, 0)
}
