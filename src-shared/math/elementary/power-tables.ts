import { fromWords } from './doubles'

export const ENTRIES = 128
/** The high word of the least reduced argument of the logarithm, near √½. */
export const LEAST_WORD = 0x3fe69555

// The entries are worked out in whole numbers, of which this one stands for 1.
const BITS = 120n
const ONE = 1n << BITS
const toDouble = (fixed: bigint): number => Number(fixed) / Number(ONE)
const toFixed = (x: number): bigint => BigInt(x * Number(ONE))

/** 2 atanh((x − 1)/(x + 1)) */
function fixedLog(x: bigint): bigint {
  const ratio = ((x - ONE) * ONE) / (x + ONE)
  const square = (ratio * ratio) >> BITS
  let total = 0n
  for (let [power, n] = [ratio, 1n]; power !== 0n; power = (power * square) / ONE, n += 2n) total += power / n
  return 2n * total
}

function fixedExp(x: bigint): bigint {
  let total = 0n
  for (let [term, n] = [ONE, 1n]; term !== 0n; term = ((term * x) >> BITS) / n++) total += term
  return total
}

export interface PowerTables {
  /** For a c amid each stretch of arguments: 1/c, which has 8 bits; ln c to 43 binary places; the rest of ln c; 0. */
  logs: Float64Array
  /** 2^(i/ENTRIES) = head × (1 + tail), as head and tail. */
  powers: Float64Array
}

function build(): PowerTables {
  const [logs, powers] = [new Float64Array(4 * ENTRIES), new Float64Array(2 * ENTRIES)]
  const ln2 = fixedLog(2n * ONE)
  for (let i = 0; i < ENTRIES; i++) {
    const [from, to] = [i, i + 1].map((edge) => fromWords(LEAST_WORD + (edge << 13), 0))
    const centre = (from + to) / 2
    const grid = centre < 1 ? ENTRIES : 2 * ENTRIES
    const inverse = Math.round(grid / centre) / grid
    const log = -fixedLog(toFixed(inverse))
    const logHead = Math.round(toDouble(log) * 2 ** 43) / 2 ** 43
    logs.set([inverse, logHead, toDouble(log - toFixed(logHead))], 4 * i)
    const power = fixedExp((ln2 * BigInt(i)) / BigInt(ENTRIES))
    const head = toDouble(power)
    powers.set([head, toDouble(power - toFixed(head)) / head], 2 * i)
  }
  return { logs, powers }
}

let built: PowerTables | undefined
export const powerTables = (): PowerTables => (built ??= build())
