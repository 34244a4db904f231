import { pow } from '../elementary'
import type { Tree } from './tree'

export type Polynomial = { coefficient: number; powers: number[] }[]

const MAX_TERMS = 200
const MAX_POWER = 8

export const multiply = (a: Polynomial, b: Polynomial): Polynomial =>
  a.flatMap((left) =>
    b.map((right) => ({
      coefficient: left.coefficient * right.coefficient,
      powers: left.powers.map((power, i) => power + right.powers[i]),
    })),
  )

/** The tree as a sum of products of its variables, or null if it is not a small polynomial. */
export function polynomialOf(tree: Tree, variables: number): Polynomial | null {
  const term = (coefficient: number, variable = -1): Polynomial => [
    { coefficient, powers: Array.from({ length: variables }, (_, i) => +(i === variable)) },
  ]
  if ('constant' in tree) return term(tree.constant)
  if ('variable' in tree) return term(1, tree.variable)
  const [a, b] = tree.of.map((argument) => polynomialOf(argument, variables))
  if (!a || !b || a.length * b.length > MAX_TERMS) return null
  if (tree.call === '+') return [...a, ...b]
  if (tree.call === '-') return [...a, ...multiply(b, term(-1))]
  if (tree.call === '*') return multiply(a, b)
  if (b.length > 1 || b[0].powers.some(Boolean)) return null
  const number = b[0].coefficient
  if (tree.call === '/') return multiply(a, term(1 / number))
  const isPower = ['^', '**', 'pow'].includes(tree.call) && Number.isInteger(number) && number >= 0
  if (!isPower || number > MAX_POWER || pow(a.length, number) > MAX_TERMS) return null
  return Array<Polynomial>(number).fill(a).reduce(multiply, term(1))
}
