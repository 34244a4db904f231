// Each variate by its definition, one at a time. The kernel must give the same bits from the same words.
import { exp, log } from '../../src-shared/math/elementary'
import { nextBlockLength } from '../../src-shared/math/random/blocks'
import { COARSE, LAYERS, PLACES, zigguratEdges } from '../../src-shared/math/random/ziggurat'

const edges = zigguratEdges()
const many = (count, draw) => Array.from({ length: count }, draw)

export function plainXoshiro([a, b, c, d]) {
  const rotate = (word, by) => (word << by) | (word >>> (32 - by))
  return () => {
    const word = (rotate(a + d, 7) + a) | 0
    ;[a, b, c, d] = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 9), rotate(d ^ b, 11)]
    return word
  }
}

function mix(sum) {
  const once = Math.imul(sum ^ (sum >>> 16), 0x85ebca6b)
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35)
  return twice ^ (twice >>> 16)
}

export function plainWords(generator, replication) {
  if (generator.seed) return generator.seed(replication).int32
  const lanes = many(4, (_, lane) => {
    let [a, b, c, d] = generator.key.filter((_, i) => i % 4 === lane)
    a ^= replication
    b ^= replication / 2 ** 32
    for (let round = 0; round < 2; round++) d = mix(d + (c = mix(c + (b = mix(b + (a = mix(a + d)))))))
    return plainXoshiro([a, b, c, d])
  })
  let made = 0
  return () => lanes[made++ % 4]()
}

/** Single draws from blocks of doubling length. */
function setAside(makeBlock) {
  let [block, at] = [[], 0]
  return () => {
    if (at === block.length) [block, at] = [makeBlock(nextBlockLength(block.length)), 0]
    return block[at++]
  }
}

export function plainVariates(freshWord) {
  const word = setAside((count) => many(count, freshWord))
  const uniformOf = (next) => ((next() >>> 12) + (next() >>> 0) * 2 ** 20 + 0.5) * 2 ** -52
  const uniform = () => uniformOf(word)

  function exponentialFrom(bits) {
    const [layer, place] = [bits & (LAYERS - 1), Math.floor((bits >>> 0) / LAYERS)]
    const x = ((place + (place < COARSE ? uniform() : 0.5)) / PLACES) * edges[layer]
    if (x < edges[layer + 1]) return x
    if (layer === 0) return exponentialFrom(word()) + edges[1]
    const [floor, ceiling] = [exp(-edges[layer]), exp(-edges[layer + 1])]
    return floor + uniform() * (ceiling - floor) < exp(-x) ? x : exponentialFrom(word())
  }
  const exponentials = (count) => many(count, freshWord).map(exponentialFrom)
  const exponential = setAside(exponentials)

  function normal() {
    const x = exponential()
    return 2 * exponential() > (x - 1) * (x - 1) ? x * ((word() >> 31) | 1) : normal()
  }

  function gamma(shape) {
    if (Number.isInteger(shape) && shape <= 6) return many(shape, exponential).reduce((sum, stage) => sum + stage)
    const d = shape + +(shape < 1) - 1 / 3
    const [x, e] = [normal(), exponential()]
    const root = 1 + (1 / Math.sqrt(9 * d)) * x
    const [v, y] = [root * root * root, 0.0331 * x * x * x * x]
    if (!(v > 0 && (e * (1 - y) > y || -e < (x * x) / 2 + d * (1 - v + log(v))))) return gamma(shape)
    return shape < 1 ? d * v * exp(-exponential() / shape) : d * v
  }

  return {
    uniforms: (count) => many(count, () => uniformOf(freshWord)),
    exponentials: (count, scale) => exponentials(count).map((x) => scale * x),
    uniformsInTurn: (count) => many(count, uniform),
    exponentialsInTurn: (count) => many(count, exponential),
    pairsInTurn: (count) => many(count, (_, i) => (i % 2 ? uniform() : exponential())),
    normals: (count, mean, sd) => many(count, () => mean + sd * normal()),
    lognormals: (count, mu, sigma) => many(count, () => exp(mu + sigma * normal())),
    paretos: (count, shape, scale) => many(count, () => exp(exponential() / shape) * scale),
    gammas: (count, shape, rate) => many(count, () => gamma(shape) / rate),
  }
}
