import { expect, it } from 'vitest'
import { exp, pow } from '../../../src-shared/math/elementary'
import { powerOfEach } from '../../../src-shared/math/elementary/blocks'
import { Bits } from '../../../src-shared/math/random/bits'
import { createGenerator } from '../../../src-shared/math/random/generators'
import { fused } from '../../../src-shared/math/elementary/doubles'
import { differences, elementaryNames, trialArguments } from '../../support/elementary'

// Elsewhere Node's own functions round otherwise. end-to-end/engines.test.ts holds their bits for every machine.
const isReference =
  process.versions.node.startsWith('24.') &&
  process.arch === 'x64' &&
  process.report.getReport().header.glibcVersionRuntime

it.runIf(isReference).each(elementaryNames)("%s gives the bits of Node 24's", (name) => {
  expect(differences(name, 1e5)).toEqual([])
})

it('rounds a fused multiply-add once, where rounding twice would meet a false tie', () => {
  const ulp = Number.EPSILON
  // The products are ulp/2 × (1 − ulp²) and ulp/2 × (1 + 2^−78).
  expect(fused(1 + ulp, (ulp / 2) * (1 - ulp), 1 + ulp)).toBe(1 + ulp)
  expect(fused(1 + 2 ** -26, (ulp / 2) * (1 - 2 ** -26 + ulp), 1)).toBe(1 + ulp)
})

it('gives the same bits two at a time as singly', () => {
  const block = new Float64Array(2)
  const bits = new Bits(createGenerator('xoshiro', 'exp'))
  const wrong = []
  let last = 0.3
  for (const [x, y] of trialArguments(1e5)) {
    bits.fill(block, 2, 'lognormals', x, 0)
    if (!Object.is(block[0], exp(x))) wrong.push([x])
    if (!(x > 1e-300 && x < Infinity && Number.isFinite(y))) continue
    block.set([last, x])
    powerOfEach(block, 2, y)
    if (block[0] !== pow(last, y) || block[1] !== pow(x, y)) wrong.push([last, x, y])
    if (x > 0.01 && x < 50) last = x
  }
  expect(wrong).toEqual([])
})
