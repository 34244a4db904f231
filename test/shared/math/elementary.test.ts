import { expect, it } from 'vitest'
import { fused } from '../../../src-shared/math/elementary/doubles'
import { differences, elementaryNames } from '../../support/elementary'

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
