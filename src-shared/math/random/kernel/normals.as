// AssemblyScript: standard normals. An exponential x serves as the size of one with chance exp(−(x − 1)²/2), which
// another exponential decides, and a word's top bit is the sign.

import { both, mul, ONE, SIGN, sub } from '../../elementary/exponential'
import { exponential } from './exponentials'
import { Source } from './source'
import { word } from './words'

@inline export function isNormalSize(x: f64, other: f64): bool {
  return 2 * other > (x - 1) * (x - 1)
}

@inline export function signed(size: f64, bits: u32): f64 {
  return reinterpret<f64>(reinterpret<u64>(size) | (<u64>(bits >> 31) << 63))
}

export function normal(source: Source): f64 {
  let x: f64
  do x = exponential(source)
  while (!isNormalSize(x, exponential(source)))
  return signed(x, word(source))
}

/** Takes up to `most` sizes from the exponentials that are set aside. Each is stored, and kept by a 0 or 1. */
@inline function takeSizes(source: Source, into: usize, most: usize): usize {
  const one = both(ONE)
  const spares = source.spares
  const sparesEnd = spares + 8 * source.spareLength - 24
  const end = into + 8 * most - 8
  let at = spares + 8 * source.spareAt
  let to = into
  for (; at < sparesEnd && to < end; at += 32) {
    const first = v128.load(at)
    const second = v128.load(at, 16)
    const others = i64x2.shuffle(first, second, 1, 3)
    const offsets = sub(i64x2.shuffle(first, second, 0, 2), one)
    const kept = i8x16.bitmask(f64x2.gt(f64x2.add(others, others), mul(offsets, offsets)))
    store<u64>(to, load<u64>(at))
    to += kept & 8
    store<u64>(to, load<u64>(at, 16))
    to += (kept >> 8) & 8
  }
  source.spareAt = (at - spares) / 8
  return (to - into) / 8
}

/** What `count` calls of `normal` would give. It may spoil the double after them. */
export function takeNormals(source: Source, into: usize, count: usize): void {
  const sign = both(SIGN)
  while (count > 0) {
    let length = takeSizes(source, into, min(count, source.wordLength - source.wordAt))
    const words = source.words + 4 * source.wordAt
    for (let k: usize = 0; k < length; k += 2) {
      const bits = v128.load64_zero(words + 4 * k)
      v128.store(into + 8 * k, v128.or(v128.load(into + 8 * k), v128.and(i32x4.shuffle(bits, bits, 0, 4, 1, 5), sign)))
    }
    source.wordAt += length
    if (length < count) store<f64>(into + 8 * length++, normal(source))
    into += 8 * length
    count -= length
  }
}
