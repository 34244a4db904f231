import { sharedKernel, type Kernel } from '../../base/kernel'
import code from './blocks.as'
import { pow } from './power'
import { ENTRIES, powerTables } from './power-tables'

const BLOCK = 512

interface Functions {
  isFused(epsilon: number): number
  pow(count: number, y: number): number
}

const openKernel = sharedKernel(code, ({ run, doubles }: Kernel<Functions>) => {
  doubles('LOGS', 4 * ENTRIES).set(powerTables().logs)
  doubles('POWERS', 2 * ENTRIES).set(powerTables().powers)
  return { run, values: doubles('VALUES', BLOCK), isFused: run.isFused(Number.EPSILON) }
})

const start = (values: Float64Array, count: number): Float64Array =>
  count === values.length ? values : values.subarray(0, count)

/** Replaces the first `count` values, up to 512, by their `pow` to y. They must be finite and above 1e-300. */
export function powerOfEach(block: Float64Array, count: number, y: number): void {
  const { run, values, isFused } = openKernel()
  values.set(start(block, count))
  // `pow` has ways of its own for a square and a square root.
  if (isFused && y !== 2 && y !== 0.5 && run.pow(count, y)) block.set(start(values, count))
  else for (let i = 0; i < count; i++) block[i] = pow(block[i], y)
}
