import { expect, test } from 'vitest'
import { createStreams } from '../../../../src-shared/math/random/streams'
import { Estimate } from '../../../../src-shared/math/statistics/estimate'
import { batchingOf, firstCrossing, firstCrossingCut } from '../../../../src-shared/math/statistics/first-crossing'
import { studentCritical } from '../../../../src-shared/math/statistics/quantiles'

const pathOf = (count, valueAt) => ({
  rewards: Float64Array.from({ length: count }, (_, i) => valueAt(i)),
  weights: new Float64Array(count).fill(1),
})
const normals = () => createStreams('crossing').source('noise').normals()

test('twice the stretch before the first crossing is deleted', () => {
  // The second half alternates about 0 and has 512 values, so each block is one value; the 42nd is the first below 0.
  const path = pathOf(1024, (i) => (i < 40 ? 9 : (-1) ** i))
  expect(firstCrossingCut(path, 1024)).toEqual({ from: 82, crossed: true })
})

test('a run that never settles loses half', () =>
  expect(
    firstCrossingCut(
      pathOf(1000, (i) => i),
      1000,
    ),
  ).toEqual({ from: 500, crossed: false }))

test('batches are many for independent values, and few for a slow wave, even one hidden in noise', () => {
  const noise = normals()
  const batchesOf = (valueAt) => batchingOf(pathOf(20_000, valueAt), 0, 20_000).batches
  expect(batchesOf(() => noise.next())).toBe(64)
  expect(batchesOf((i) => Math.sin(i / 3000))).toBe(4)
  expect(batchesOf((i) => noise.next() + Math.sin(i / 3000) / 10)).toBeLessThanOrEqual(8)
})

test('steps count by their weight, even one that outweighs many batches', () => {
  const noise = normals()
  const path = pathOf(2000, () => noise.next())
  path.weights[1500] = 500
  path.rewards[1500] = 500 * 3
  const into = new Estimate()
  const { from } = firstCrossing(path, 2000, studentCritical(0.95), into)
  const sumOf = (values) => values.slice(from).reduce((a, b) => a + b)
  expect(into.value).toBeCloseTo(sumOf(path.rewards) / sumOf(path.weights), 12)
  expect(into.low).toBeLessThan(0)
})
