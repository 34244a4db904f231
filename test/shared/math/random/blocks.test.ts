import { expect, it } from 'vitest'
import { exp } from '../../../../src-shared/math/elementary'
import { Bits } from '../../../../src-shared/math/random/bits'
import { openBlocks } from '../../../../src-shared/math/random/blocks'
import { GammaByRejection } from '../../../../src-shared/math/random/gamma-fill'
import { createGenerator } from '../../../../src-shared/math/random/generators'
import { EDGES, HEIGHTS, isUnderCurve, LAYERS } from '../../../../src-shared/math/random/ziggurat'
import { take } from '../../../support/sampling'

function plainXoshiro([a, b, c, d]) {
  const rotate = (word, by) => (word << by) | (word >>> (32 - by))
  return () => {
    const word = (rotate(a + d, 7) + a) | 0
    ;[a, b, c, d] = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 9), rotate(d ^ b, 11)]
    return word
  }
}

it('runs plain xoshiro128++ in each lane', () => {
  // By hand from the state (1, 2, 3, 4): rotl(1 + 4, 7) + 1.
  expect(plainXoshiro([1, 2, 3, 4])()).toBe(641)
  const { state, words, makeWords } = openBlocks()
  state.set(state.map((_, i) => Math.imul(i + 1, 0x9e3779b9)))
  const lanes = [0, 1, 2, 3].map((lane) => plainXoshiro([...state.filter((_, i) => i % 4 === lane)]))
  for (let block = 0; block < 2; block++) {
    makeWords(words.length)
    expect(words).toEqual(words.map((_, i) => lanes[i % 4]()))
  }
})

const bitsAt = (replication) => {
  const bits = new Bits(createGenerator('xoshiro', 'blocks'))
  bits.seek(replication)
  return bits
}

it('makes the same uniforms in a block as singly', () => {
  const block = new Float64Array(512)
  bitsAt(0).uniforms(block, 512)
  const single = bitsAt(0)
  expect(block).toEqual(take({ next: () => single.uniform() }, 512))
})

it('makes the same exponentials in a block as singly, up to the first that needs more words', () => {
  for (let replication = 0; replication < 200; replication++) {
    const block = new Float64Array(64)
    openBlocks().unfinished[0] = block.length
    bitsAt(replication).exponentials(block, block.length, 3)
    const finished = openBlocks().unfinished[0]
    const single = bitsAt(replication)
    expect(block.slice(0, finished)).toEqual(take({ next: () => 3 * single.exponential() }, finished))
  }
})

it('gives every layer of the ziggurat the area of the lowest', () => {
  for (let layer = 1; layer < LAYERS; layer++) {
    expect((EDGES[layer] * (HEIGHTS[layer + 1] - HEIGHTS[layer])) / (EDGES[0] * HEIGHTS[1])).toBeCloseTo(1, 9)
  }
})

it('makes the same normals and exponentials in blocks as singly, wherever the blocks are cut', () => {
  const [inBlocks, single] = [bitsAt(0), bitsAt(0)]
  for (let count = 1; count < 1200; count += 37) {
    const block = new Float64Array(count)
    inBlocks.normals(block, count)
    expect(block).toEqual(take({ next: () => single.normal() }, count))
    inBlocks.exponentialsInTurn(block, count)
    expect(block).toEqual(take({ next: () => single.exponential() }, count))
  }
})

it('tells a point under the curve as exp does, even beside the curve', () => {
  const bits = bitsAt(0)
  let wrong = 0
  for (let trial = 0; trial < 1e5; trial++) {
    const layer = 1 + (trial % (LAYERS - 1))
    const [floor, rise] = [HEIGHTS[layer], HEIGHTS[layer + 1] - HEIGHTS[layer]]
    const x = EDGES[layer] - bits.uniform() ** 8 * (EDGES[layer] - EDGES[layer + 1])
    const share = (exp(-x) - floor) / rise + (bits.uniform() - 0.5) ** 7
    wrong += +(isUnderCurve(layer, x, share) !== floor + share * rise < exp(-x))
  }
  expect(wrong).toBe(0)
})

it.each([1e-3, 0.4, 1.001, 2.5, 40, 1e13])(
  'makes the same gammas of shape %d from spare draws as one by one',
  (shape) => {
    const [quick, plain] = [0, 1].map(() => ({
      gamma: new GammaByRejection(shape, 2),
      bits: bitsAt(0),
      block: new Float64Array(512),
    }))
    plain.gamma.takeSpares = (_bits, _block, from) => from
    for (let count = 2; count <= 512; count += 6) {
      for (const { gamma, bits, block } of [quick, plain]) gamma.fill(bits, block, count)
      expect(quick.block.slice(0, count).join()).toBe(plain.block.slice(0, count).join())
    }
  },
)
