// AssemblyScript: gammas by Marsaglia and Tsang (2000): d (1 + cx)³ for a normal x, with their test on a uniform U put
// in terms of the exponential e = −ln U. A shape below 1 is drawn as one of shape + 1, times U^(1/shape).

import { exponential } from './exponentials'
import { isNormalSize, normal, signed } from './normals'
import { BLOCK, Source } from './source'

/** The −ln U of each gamma whose shape was raised. */
export const LOWERINGS = memory.data(BLOCK * 8, 16)

@external('env', 'log')
declare function log(x: f64): f64

@inline function cube(c: f64, x: f64): f64 {
  const root = 1 + c * x
  return root * root * root
}

function accepts(d: f64, c: f64, x: f64, e: f64): bool {
  const v = cube(c, x)
  // Their squeeze is U < 1 − y, and −ln(1 − y) ≤ y/(1 − y).
  const y = 0.0331 * x * x * x * x
  return v > 0 && (e * (1 - y) > y || -e < (x * x) / 2 + d * (1 - v + log(v)))
}

/** Makes gammas for as long as draws are set aside. Every trial of a normal is stored, and kept by a 0 or 1. */
@inline function fromSpares(source: Source, into: usize, done: usize, count: usize, d: f64, c: f64, raised: usize): usize {
  const quartic = 1 / (108 * d)
  const margin = 1e-12 * (1 + d)
  const sparesEnd = source.spares + 8 * source.spareLength - 24
  const wordsEnd = source.words + 4 * source.wordLength
  let at = source.spares + 8 * source.spareAt
  let bits = source.words + 4 * source.wordAt
  while (done < count && at < sparesEnd && bits < wordsEnd) {
    const size = load<f64>(at)
    const e = load<f64>(at, 16)
    const isNormal = <usize>isNormalSize(size, load<f64>(at, 8))
    const x = signed(size, load<u32>(bits))
    // The right side of the test is at least −x⁴/(108 d min(1, 1 + cx)), which settles nearly every case.
    const isDoubtful = <usize>(e * (1 + (c * (x - size)) / 2) <= quartic * (x * x) * (x * x) + margin)
    const isKept = isNormal & isDoubtful ? <usize>accepts(d, c, x, e) : isNormal
    store<f64>(into + 8 * done, d * cube(c, x))
    store<f64>(8 * done, load<f64>(at, 24), LOWERINGS)
    done += isKept
    bits += 4 * isNormal
    at += 16 + 8 * (isNormal + (isKept & raised))
  }
  source.spareAt = (at - source.spares) / 8
  source.wordAt = (bits - source.words) / 4
  return done
}

/** Writes gammas of rate 1, whose shape is raised by 1 if it is below that. */
export function takeGammas(source: Source, into: usize, count: usize, shape: f64): void {
  const raised = <usize>(shape < 1)
  const d = shape + <f64>raised - 1.0 / 3
  const c = 1 / sqrt(9 * d)
  for (let done: usize = 0; (done = fromSpares(source, into, done, count, d, c, raised)) < count; ) {
    const x = normal(source)
    if (!accepts(d, c, x, exponential(source))) continue
    if (raised) store<f64>(8 * done, exponential(source), LOWERINGS)
    store<f64>(into + 8 * done++, d * cube(c, x))
  }
}
