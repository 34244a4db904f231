// AssemblyScript: exponentials by the ziggurat, with the cases that need more than one word: under 1% of all.

import { exp } from '../../elementary/exponential'
import { nextBlockLength, Source } from './source'
import { Kind, make, uniform, word } from './words'
import { ALL_SAFE, COARSE, DOUBTS, LAYERS, placeRest, WORDS } from './ziggurat'

const PLACES = 4294967296.0 / LAYERS

/** As in ../ziggurat.ts: each edge, with the curve's height there. */
export const CORNERS = memory.data((LAYERS + 1) * 16, 16)

@inline function edgeOf(layer: u32): f64 {
  return load<f64>(16 * layer, CORNERS)
}

/** Whether the point at x, `share` of the way up a layer, is under exp(−x). Two bounds nearly always spare that exp. */
@inline function isUnderCurve(layer: u32, x: f64, share: f64): bool {
  const floor = load<f64>(16 * layer, CORNERS + 8)
  const height = floor + share * (load<f64>(16 * layer, CORNERS + 24) - floor)
  // exp(−x) = floor × exp(d), and 1 + d ≤ exp(d) ≤ 1 + d + d² for d up to 1. The margin allows for rounding.
  const d = edgeOf(layer) - x
  const excess = height - floor * (1 + d)
  const slack = (floor * d * d) / 2
  return abs(excess - slack) > slack + 1e-14 ? excess < 0 : height < exp(-x)
}

@inline function exponentialFrom(source: Source, first: u32): f64 {
  let tails = 0
  let x: f64 = 0
  for (let bits = first; ; bits = word(source)) {
    const layer = bits & (LAYERS - 1)
    const place = bits >> ctz(LAYERS)
    x = ((<f64>(<i32>place) + (place < COARSE ? uniform(source) : 0.5)) / PLACES) * edgeOf(layer)
    if (x < edgeOf(layer + 1)) break
    if (layer == 0) tails++
    else if (isUnderCurve(layer, x, uniform(source))) break
  }
  // Beyond the start of the tail, the law is the same again.
  for (; tails > 0; tails--) x += edgeOf(1)
  return x
}

/** Places the last words of a block, and mends all that were not safely under the curve. */
export function finishBlock(source: Source, into: usize, count: usize, scale: f64, doubts: usize): void {
  doubts = placeRest(4 * count, into, f64x2.splat(scale), doubts)
  for (let entry: usize = 0; entry < doubts; entry += 4) {
    const four = load<u32>(entry, DOUBTS)
    for (let lanes = ~four & ALL_SAFE; lanes; lanes &= lanes - 1) {
      const at: usize = (four & ~ALL_SAFE) + 4 * ctz(lanes)
      store<f64>(into + 2 * at, scale * exponentialFrom(source, load<u32>(at, WORDS)))
    }
  }
}

/** Writes `count` exponentials with mean `scale`, a multiple of 4. */
export function makeExponentials(source: Source, into: usize, count: usize, scale: f64): void {
  finishBlock(source, into, count, scale, make(Kind.Exponentials, source, into, count, scale))
}

/** How many exponentials are set aside: at least one. */
@inline function sparesReady(source: Source): usize {
  if (source.spareAt == source.spareLength) {
    makeExponentials(source, source.spares, (source.spareLength = nextBlockLength(source.spareLength)), 1)
    source.spareAt = 0
  }
  return source.spareLength - source.spareAt
}

/** One of them, with mean 1. */
export function exponential(source: Source): f64 {
  sparesReady(source)
  return load<f64>(source.spares + 8 * source.spareAt++)
}

/** What `count` calls of `exponential` would give. */
export function takeExponentials(source: Source, into: usize, count: usize): void {
  while (count > 0) {
    const length = min(count, sparesReady(source))
    memory.copy(into, source.spares + 8 * source.spareAt, 8 * length)
    source.spareAt += length
    into += 8 * length
    count -= length
  }
}
