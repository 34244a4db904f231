import { expect, it } from 'vitest'
import { createStreams } from '../../../../src-shared/math/random/streams'
import { CycleColumns } from '../../../../src-shared/math/statistics/cycle-columns'
import { CycleSums } from '../../../../src-shared/math/statistics/cycles'

it.each([
  [0, false],
  [1, true],
])('sums cycles from %d on as CycleSums does, to the bit, with costs of their own: %s', (from, hasCosts) => {
  const columns = new CycleColumns()
  const { rewards, denominators, costs } = columns
  const draws = createStreams('columns').source('all').exponentials()
  for (const column of [rewards, denominators, costs]) column.set(column.map(() => draws.next()))
  const cycles = { rewards, denominators, costs: hasCosts ? costs : denominators }
  const sums = new CycleSums()
  for (const firstLength of [2, 0]) {
    denominators[from] = firstLength
    for (const [at, count] of [0, 1, 1, 2, 7, 100, rewards.length - from].entries()) {
      columns.measure(sums, cycles, from, from + count, at > 0, true)
      expect(sums).toEqual(new CycleSums().measure(cycles, from, from + count))
    }
  }
  columns.measure(sums, cycles, from, 50, false, false)
  expect(sums).toEqual({ ...new CycleSums().measure(cycles, from, 50), shifts: NaN, squaredShifts: NaN })
})
