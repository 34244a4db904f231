/** A parsed expression. A call is an operator or a function of `operations.ts`. */
export type Tree = { constant: number } | { variable: number } | { call: string; of: Tree[] }

export const constant = (value: number): Tree => ({ constant: value })
export const call = (name: string, ...of: Tree[]): Tree => ({ call: name, of })
export const isConstant = (tree: Tree, value: number): boolean => 'constant' in tree && tree.constant === value

export const ZERO = constant(0)
export const ONE = constant(1)

// These drop the zeros and ones that differentiation makes, so that a term that is absent cannot give 0 × ∞.
export const plus = (a: Tree, b: Tree): Tree => (isConstant(a, 0) ? b : isConstant(b, 0) ? a : call('+', a, b))
export const minus = (a: Tree, b: Tree): Tree => (isConstant(b, 0) ? a : call('-', a, b))
export const over = (a: Tree, b: Tree): Tree => (isConstant(a, 0) ? ZERO : call('/', a, b))

export function times(a: Tree, b: Tree): Tree {
  if (isConstant(a, 0) || isConstant(b, 0)) return ZERO
  return isConstant(a, 1) ? b : isConstant(b, 1) ? a : call('*', a, b)
}
