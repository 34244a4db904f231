import fc from 'fast-check'
import { expect, it } from 'vitest'
import { AliasTables } from '../../../../src-shared/math/random/alias'

it('gives each entry of each row its exact share of an even grid', () => {
  const row = fc.array(fc.nat(9), { minLength: 1, maxLength: 8 }).filter((weights) => weights.some(Boolean))
  const property = fc.property(row, row, (first, second) => {
    const table = new AliasTables([...first, ...second], Int32Array.of(0, first.length, first.length + second.length))
    const points = second.length * second.reduce((a, b) => a + b)
    const counts = second.map(() => 0)
    for (let i = 0; i < points; i++) counts[table.pick((i + 0.5) / points, 1) - first.length]++
    expect(counts).toEqual(second.map((weight) => weight * second.length))
  })
  fc.assert(property, { seed: 1 })
})

it('honours a chance of 1e-12', () => {
  const table = new AliasTables([1e-12, 1 - 1e-12])
  expect([table.pick(0.99e-12), table.pick(1.01e-12)]).toEqual([0, 1])
})
