// The algorithms and coefficients of fdlibm (Sun Microsystems, 1993). The series take an angle x + y within π/4 of 0,
// where y holds what the double x cannot.
import reduceAny from '@stdlib/math-base-special-rempio2'
import { fromWords, highWord, polynomial } from './doubles'

const sizeWord = (x: number): number => highWord(x) & 0x7fffffff
const shortened = (x: number): number => fromWords(highWord(x), 0)
const QUARTER_PI_WORD = 0x3fe921fb

const SINE_CUBIC = -0.16666666666666632
const SINE = [
  0.00833333333332249, -0.0001984126982985795, 2.7557313707070068e-6, -2.5050760253406863e-8, 1.58969099521155e-10,
]
const COSINE = [
  0.0416666666666666, -0.001388888888887411, 2.480158728947673e-5, -2.7557314351390663e-7, 2.087572321298175e-9,
  -1.1359647557788195e-11,
]

function sineSeries(x: number, y: number): number {
  if (Math.abs(x) < 2 ** -27) return x
  const z = x * x
  const cube = z * x
  return x - (z * (y / 2 - cube * polynomial(z, SINE)) - y - cube * SINE_CUBIC)
}

function cosineSeries(x: number, y: number): number {
  const z = x * x
  const word = sizeWord(x)
  // Taken from both 1 and z/2, which leaves each exact.
  const part = word < 0x3fd33333 ? 0 : word > 0x3fe90000 ? 0.28125 : fromWords(word - 0x200000, 0)
  return 1 - part - (z / 2 - part - (z * (z * polynomial(z, COSINE)) - x * y))
}

const angle = [0, 0]

/** π/2 is the sum of the heads, of 33 bits each, up to any one, and that one's tail. */
const HALF_PI = [
  { head: 1.5707963267341256, tail: 6.077100506506192e-11, goodFor: 16 },
  { head: 6.077100506303966e-11, tail: 2.0222662487959506e-21, goodFor: 49 },
  { head: 2.0222662487111665e-21, tail: 8.4784276603689e-32, goodFor: Infinity },
]

/** Sets `angle` to x − nπ/2, and returns n. It takes more of π/2 while more bits cancel than it is good for. */
function reduce(x: number): number {
  const word = sizeWord(x)
  if (word <= QUARTER_PI_WORD || word > 0x413921fb) return reduceAny(x, angle)
  const n = Math.sign(x) * (word < 0x4002d97c ? 1 : Math.floor(Math.abs(x) * (2 / Math.PI) + 0.5))
  const isClear = Math.abs(n) < 32 && word !== sizeWord((n * Math.PI) / 2)
  let left = x
  for (const { head, tail, goodFor } of HALF_PI) {
    const before = left
    left -= n * head
    const rest = n * tail - (before - left - n * head)
    angle[0] = left - rest
    angle[1] = left - angle[0] - rest
    if (isClear || (word >> 20) - (sizeWord(angle[0]) >> 20) <= goodFor) break
  }
  return n
}

/** sin(x + turns × π/2) */
function turned(x: number, turns: number): number {
  const quadrant = reduce(x) + turns
  const value = (quadrant & 1 ? cosineSeries : sineSeries)(angle[0], angle[1])
  return quadrant & 2 ? -value : value
}

export function sin(x: number): number {
  if (Math.abs(x) < 2 ** -27) return x
  return sizeWord(x) > QUARTER_PI_WORD ? turned(x, 0) : x + x * x * x * (SINE_CUBIC + x * x * polynomial(x * x, SINE))
}

export const cos = (x: number): number => turned(x, 1)

const TANGENT_CUBIC = 0.3333333333333341
const TANGENT_ODD = [
  0.13333333333320124, 0.021869488294859542, 0.0035920791075913124, 0.0005880412408202641, 7.817944429395571e-5,
  -1.8558637485527546e-5,
]
const TANGENT_EVEN = [
  0.05396825397622605, 0.0088632398235993, 0.0014562094543252903, 0.0002464631348184699, 7.140724913826082e-5,
  2.590730518636337e-5,
]

/** tan(x + y) − x */
function tangentRest(x: number, y: number): number {
  const z = x * x
  const cube = z * x
  const series = polynomial(z * z, TANGENT_ODD) + z * polynomial(z * z, TANGENT_EVEN)
  return y + z * (cube * series + y) + TANGENT_CUBIC * cube
}

/** −1/(x + y), to nearly the last bit. */
function negativeInverse(x: number, y: number): number {
  const rough = -1 / (x + y)
  const [head, inverseHead] = [shortened(x + y), shortened(rough)]
  return inverseHead + rough * (1 + inverseHead * head + inverseHead * (y - (head - x)))
}

export function tan(given: number): number {
  const isOdd = reduce(given) & 1
  const [x, y] = angle
  if (Math.abs(x) < 2 ** -28) return isOdd ? negativeInverse(x, y) : x
  if (sizeWord(x) < 0x3fe59428) return isOdd ? negativeInverse(x, tangentRest(x, y)) : x + tangentRest(x, y)
  // Near π/4 the series is slow, so it takes the distance from there.
  const [sign, unit] = [Math.sign(x), isOdd ? -1 : 1]
  const distance = Math.PI / 4 - sign * x + (3.061616997868383e-17 - sign * y)
  const rest = tangentRest(distance, 0)
  const t = distance + rest
  return sign * (unit - 2 * (distance - ((t * t) / (t + unit) - rest)))
}

const ARC_EVEN = [
  0.3333333333333293, 0.14285714272503466, 0.09090887133436507, 0.06661073137387531, 0.049768779946159324,
  0.016285820115365782,
]
const ARC_ODD = [
  -0.19999999999876483, -0.11111110405462356, -0.0769187620504483, -0.058335701337905735, -0.036531572744216916,
]

/** Below each bound, atan x = atan c + atan((x − c)/(1 + cx)) for c = 0, 1/2, 1, 3/2 and ∞. atan c is high + low. */
const ARCS: { bound: number; high: number; low: number; shift(x: number): number }[] = [
  { bound: 7 / 16, high: 0, low: 0, shift: (x) => x },
  { bound: 11 / 16, high: 0.4636476090008061, low: 2.2698777452961687e-17, shift: (x) => (2 * x - 1) / (2 + x) },
  { bound: 19 / 16, high: Math.PI / 4, low: 3.061616997868383e-17, shift: (x) => (x - 1) / (x + 1) },
  { bound: 39 / 16, high: 0.982793723247329, low: 1.3903311031230998e-17, shift: (x) => (x - 1.5) / (1 + 1.5 * x) },
  { bound: Infinity, high: Math.PI / 2, low: 6.123233995736766e-17, shift: (x) => -1 / x },
]

export function atan(x: number): number {
  const size = Math.abs(x)
  const { high, low, shift } = ARCS.find(({ bound }) => size < bound) ?? ARCS.at(-1)!
  const t = shift(size)
  const z = t * t
  const series = z * polynomial(z * z, ARC_EVEN) + z * z * polynomial(z * z, ARC_ODD)
  return Math.sign(x) * (high - (t * series - low - t))
}
