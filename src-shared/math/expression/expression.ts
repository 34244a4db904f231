import { operations, type Evaluate } from './operations'
import { parse } from './parse'
import { isConstant, ONE, ZERO, type Tree } from './tree'

/** A function of named values, which it reads by their place in the list of names. */
export interface Expression {
  evaluate: Evaluate
  /** The places of the names that it reads, ascending. */
  uses: number[]
  /** False if it holds a comparison, a rounding or anything else that can jump or bend. */
  smooth: boolean
  /** One entry for each name. */
  gradient(values: ArrayLike<number>): Float64Array
  /** Entry (i, j) is at i × names + j. */
  hessian(values: ArrayLike<number>): Float64Array
}

function compile(tree: Tree): Evaluate {
  if ('call' in tree) return operations.get(tree.call)!.compile(...tree.of.map(compile))
  if ('constant' in tree) {
    const { constant } = tree
    return () => constant
  }
  const { variable } = tree
  return (values) => values[variable]
}

function derive(tree: Tree, variable: number): Tree {
  if (!('call' in tree)) return 'variable' in tree && tree.variable === variable ? ONE : ZERO
  const slopes = tree.of.map((argument) => derive(argument, variable))
  return slopes.every((slope) => isConstant(slope, 0)) ? ZERO : operations.get(tree.call)!.derive(tree.of, slopes)
}

const partsOf = (tree: Tree): Tree[] => ('call' in tree ? [tree, ...tree.of.flatMap(partsOf)] : [tree])

/** Evaluates derivatives into their places in an array. They are worked out on first use, since most callers need none. */
function lazyTable(size: number, entries: () => [place: number, tree: Tree][]): Expression['gradient'] {
  let compiled: { place: number; evaluate: Evaluate }[] | undefined
  return (values) => {
    compiled ??= entries().map(([place, tree]) => ({ place, evaluate: compile(tree) }))
    const table = new Float64Array(size)
    for (const { place, evaluate } of compiled) table[place] = evaluate(values)
    return table
  }
}

/**
 * Parses arithmetic over `names`, and nothing else: no text is ever run as code. A name with spaces goes in quotes.
 * @param field what an InputError blames
 */
export function compileExpression(text: string, names: readonly string[], field: string): Expression {
  const tree = parse(text, names, field)
  const parts = partsOf(tree)
  const uses = [...new Set(parts.flatMap((part) => ('variable' in part ? [part.variable] : [])))].sort((a, b) => a - b)
  const size = names.length
  return {
    evaluate: compile(tree),
    uses,
    smooth: !parts.some((part) => 'call' in part && operations.get(part.call)!.rough),
    gradient: lazyTable(size, () => uses.map((i) => [i, derive(tree, i)])),
    hessian: lazyTable(size * size, () =>
      uses.flatMap((i) => uses.map((j): [number, Tree] => [i * size + j, derive(derive(tree, i), j)])),
    ),
  }
}

/** A name as an expression would write it. */
export const quoteName = (name: string): string => `"${name.replace(/["\\]/g, '\\$&')}"`
