import { expect, it } from 'vitest'
import { Bits } from '../../../../src-shared/math/random/bits'
import { createGenerator } from '../../../../src-shared/math/random/generators'
import { LAYERS, zigguratEdges } from '../../../../src-shared/math/random/ziggurat'
import { plainVariates, plainWords, plainXoshiro } from '../../../support/plain-variates'

it('has a reference that is xoshiro128++', () => {
  // By hand from the state (1, 2, 3, 4): rotl(1 + 4, 7) + 1.
  expect(plainXoshiro([1, 2, 3, 4])()).toBe(641)
})

it('gives every layer of the ziggurat the area of the lowest', () => {
  const edges = zigguratEdges()
  const heights = edges.map((x) => Math.exp(-x))
  for (let layer = 1; layer < LAYERS; layer++) {
    expect((edges[layer] * (heights[layer + 1] - heights[layer])) / (edges[0] * heights[1])).toBeCloseTo(1, 9)
  }
})

/** Returns a check that the next block of a source is what its definition gives. */
function twins(name, address, replication) {
  const generator = createGenerator(name, address)
  const [bits, plain] = [new Bits(generator), plainVariates(plainWords(generator, replication))]
  bits.seek(replication)
  return (law, count, ...parameters) => {
    const block = new Float64Array(count)
    if (law in bits) bits[law](block, count, ...parameters)
    else bits.fill(block, count, law, ...parameters)
    const wanted = plain[law](count, ...parameters)
    expect(block.findIndex((value, i) => value !== wanted[i])).toBe(-1)
  }
}

it.each([
  ['uniforms'],
  ['exponentials', 3],
  ['uniformsInTurn'],
  ['exponentialsInTurn'],
  ['pairsInTurn'],
  ['normals', 1, 2],
  ['lognormals', -0.5, 1],
  ['lognormals', 0, 400],
  ['paretos', 2.5, 3],
  ...[1e-3, 0.4, 1, 1.001, 2, 2.5, 6, 7, 1e13].map((shape) => ['gammas', shape, 1.7]),
])('makes %s (%d) as their definition does, wherever the blocks are cut', (law, ...parameters) => {
  for (const name of ['xoshiro', 'alea']) {
    const check = twins(name, 'blocks', 2 ** 40 + 7)
    for (let count = 4; count <= 512; count += 4) check(law, count, ...parameters)
  }
})

it('goes on where each source was, when there are more of them than the kernel has slots', () => {
  const checks = Array.from({ length: 600 }, (_, k) => twins(k % 7 ? 'xoshiro' : 'alea', `source ${k}`, k))
  for (let round = 0; round < 3; round++) for (const check of checks) check('normals', 16, 0, 1)
})
