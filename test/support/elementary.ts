import seedrandom from 'seedrandom'
import * as elementary from '../../src-shared/math/elementary'
import { fromWords, highWord } from '../../src-shared/math/elementary/doubles'

const SPECIAL = [
  0,
  0.5,
  1,
  2,
  3,
  10,
  22,
  1000,
  1e9,
  1e22,
  709.782712893384,
  745.1332191019411,
  2 ** 53,
  2 ** -28,
  5e-324,
]
  .concat(Number.MAX_VALUE, Infinity, NaN)
  .flatMap((x) => [x, -x])

/** Where the algorithms change their ways. */
const EDGES = [
  Math.LN2 / 2,
  1.5 * Math.LN2,
  56 * Math.LN2,
  1,
  Math.SQRT2,
  Math.SQRT1_2,
  Math.SQRT2 - 1,
  1 - Math.SQRT1_2,
].concat(
  0.3,
  0.78125,
  0.6744,
  7 / 16,
  11 / 16,
  19 / 16,
  39 / 16,
  709.782712893384,
  745.1332191019411,
  2 ** -27,
  2 ** -29,
)

/** Arguments of every size and sign, with many beside an edge. They come from arithmetic that every engine rounds alike. */
export function* trialArguments(count: number): Generator<[number, number]> {
  for (const x of SPECIAL) for (const y of SPECIAL) yield [x, y]
  const random = seedrandom.alea('elementary')
  const [uniform, below] = [random.double, (n) => Math.floor(n * random())]
  const sized = (least, span) => fromWords(((1023 + least + below(span)) << 20) + below(1 << 20), random.int32())
  const beside = (x) =>
    below(2) ? fromWords(highWord(x) + below(5) - 2, random.int32()) : x * (1 + sized(-53, 44) * (uniform() - 0.5))
  const kinds = [
    () => sized(-6, 12),
    () => 760 * uniform(),
    () => sized(-1023, 2047),
    () => beside(EDGES[below(EDGES.length)]),
    () => beside((below(80) * Math.PI) / 4 || 1),
    () => below(40),
  ]
  const next = () => kinds[below(kinds.length)]() * (below(4) ? 1 : -1)
  for (let i = 0; i < count; i++) yield [next(), below(2) ? next() : sized(-3, 5)]
}

export const elementaryNames = Object.keys(elementary).sort()

/** The arguments at which a function differs from this engine's own. */
export function differences(name: string, count: number): number[][] {
  const [ours, theirs] = [elementary[name], Math[name]]
  const found: number[][] = []
  for (const [x, y] of trialArguments(count)) if (!Object.is(ours(x, y), theirs(x, y))) found.push([x, y])
  return found
}
