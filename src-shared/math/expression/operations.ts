import { atan, cos, exp, log, log10, pow, sin, tan, tanh } from '../elementary'
import { call, constant, minus, ONE, over, plus, times, ZERO, type Tree } from './tree'

export type Evaluate = (values: ArrayLike<number>) => number

export interface Operation {
  arity: number
  compile(...of: Evaluate[]): Evaluate
  /** The derivative, from the arguments and theirs. */
  derive(of: Tree[], slopes: Tree[]): Tree
  /** Set where the value or the slope can jump. */
  rough?: true
}

const square = (a: Tree): Tree => times(a, a)

const unary = (apply: (x: number) => number, slope: (a: Tree) => Tree): Operation => ({
  arity: 1,
  compile: (a) => (x) => apply(a(x)),
  derive: ([a], [da]) => times(slope(a), da),
})

const binary = (compile: Operation['compile'], derive: Operation['derive']): Operation => ({
  arity: 2,
  compile,
  derive,
})
const step = (apply: (x: number) => number): Operation => ({ ...unary(apply, () => ZERO), rough: true })

/** True is 1 and false is 0. An undefined argument stays undefined, where JavaScript would call it false. */
const test = (holds: (a: number, b: number) => boolean): Operation => ({
  arity: 2,
  compile: (a, b) => (x) => {
    const left = a(x)
    const right = b(x)
    return left !== left || right !== right ? NaN : +holds(left, right)
  },
  derive: () => ZERO,
  rough: true,
})

const extreme = (pick: (a: number, b: number) => number, firstWins: string): Operation => ({
  arity: 2,
  compile: (a, b) => (x) => pick(a(x), b(x)),
  derive: ([a, b], slopes) => call('if', call(firstWins, a, b), ...slopes),
  rough: true,
})

const power = binary(
  (a, b) => (x) => pow(a(x), b(x)),
  ([a, b], [da, db]) => {
    const lower = 'constant' in b ? constant(b.constant - 1) : minus(b, ONE)
    return plus(times(times(b, call('^', a, lower)), da), times(times(call('^', a, b), call('log', a)), db))
  },
)

export const operations = new Map<string, Operation>(
  Object.entries({
    '+': binary(
      (a, b) => (x) => a(x) + b(x),
      (_, [da, db]) => plus(da, db),
    ),
    '-': binary(
      (a, b) => (x) => a(x) - b(x),
      (_, [da, db]) => minus(da, db),
    ),
    '*': binary(
      (a, b) => (x) => a(x) * b(x),
      ([a, b], [da, db]) => plus(times(da, b), times(a, db)),
    ),
    '/': binary(
      (a, b) => (x) => a(x) / b(x),
      ([a, b], [da, db]) => minus(over(da, b), over(times(a, db), square(b))),
    ),
    '%': {
      ...binary(
        (a, b) => (x) => a(x) % b(x),
        ([a, b], [da, db]) => minus(da, times(call('trunc', over(a, b)), db)),
      ),
      rough: true,
    },
    '^': power,
    '**': power,
    pow: power,
    '<': test((a, b) => a < b),
    '<=': test((a, b) => a <= b),
    '>': test((a, b) => a > b),
    '>=': test((a, b) => a >= b),
    '==': test((a, b) => a === b),
    '!=': test((a, b) => a !== b),
    '&&': test((a, b) => a !== 0 && b !== 0),
    '||': test((a, b) => a !== 0 || b !== 0),
    if: {
      arity: 3,
      compile: (condition, yes, no) => (x) => {
        const holds = condition(x)
        return holds ? yes(x) : holds === 0 ? no(x) : NaN
      },
      derive: ([condition], [, yes, no]) => call('if', condition, yes, no),
      rough: true,
    },
    min: extreme(Math.min, '<='),
    max: extreme(Math.max, '>='),
    exp: unary(exp, (a) => call('exp', a)),
    log: unary(log, (a) => over(ONE, a)),
    ln: unary(log, (a) => over(ONE, a)),
    log10: unary(log10, (a) => over(constant(Math.LOG10E), a)),
    sqrt: unary(Math.sqrt, (a) => over(constant(0.5), call('sqrt', a))),
    sin: unary(sin, (a) => call('cos', a)),
    cos: unary(cos, (a) => minus(ZERO, call('sin', a))),
    tan: unary(tan, (a) => plus(ONE, square(call('tan', a)))),
    atan: unary(atan, (a) => over(ONE, plus(ONE, square(a)))),
    tanh: unary(tanh, (a) => minus(ONE, square(call('tanh', a)))),
    abs: { ...unary(Math.abs, (a) => call('sign', a)), rough: true },
    sign: step(Math.sign),
    floor: step(Math.floor),
    ceil: step(Math.ceil),
    round: step(Math.round),
    trunc: step(Math.trunc),
  } satisfies Record<string, Operation>),
)
