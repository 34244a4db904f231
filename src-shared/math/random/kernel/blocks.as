// AssemblyScript: blocks of variates. Each function writes `count` of them, an even number up to BLOCK, to VALUES.

import { add, expOfEach, mul } from '../../elementary/exponential'
import { exponential, makeExponentials, takeExponentials } from './exponentials'
import { LOWERINGS, takeGammas } from './gammas'
import { takeNormals } from './normals'
import { BLOCK, Source } from './source'
import { Kind, make, uniform } from './words'

export { CORNERS } from './exponentials'
export { SOURCE_BYTES, SOURCES, start } from './source'
export { LAYER_TABLE } from './ziggurat'

/** Up to this whole shape, adding exponentials is quicker than rejection. */
const MOST_STAGES = 6

export const VALUES = memory.data(2 * BLOCK * 8, 16)
const SCRATCH = memory.data(MOST_STAGES * BLOCK * 8, 16)

@inline function divide(from: usize, into: usize, count: usize, divisor: f64): void {
  const divisors = f64x2.splat(divisor)
  for (let at: usize = 0; at < 8 * count; at += 16) v128.store(into + at, f64x2.div(v128.load(from + at), divisors))
}

export function uniforms(source: Source, count: usize): void {
  make(Kind.Uniforms, source, VALUES, 2 * count)
}

export function exponentials(source: Source, count: usize, scale: f64): void {
  makeExponentials(source, VALUES, count, scale)
}

export function uniformsInTurn(source: Source, count: usize): void {
  for (let k: usize = 0; k < count; k++) store<f64>(8 * k, uniform(source), VALUES)
}

export function exponentialsInTurn(source: Source, count: usize): void {
  takeExponentials(source, VALUES, count)
}

/** An exponential and then a uniform, for each two values. Here `count` may be twice BLOCK. */
export function pairsInTurn(source: Source, count: usize): void {
  for (let k: usize = 0; k < count; k += 2) {
    store<f64>(8 * k, exponential(source), VALUES)
    store<f64>(8 * k, uniform(source), VALUES + 8)
  }
}

@inline function writeNormals(source: Source, into: usize, count: usize, mean: f64, sd: f64): void {
  const means = f64x2.splat(mean)
  const sds = f64x2.splat(sd)
  takeNormals(source, into, count)
  for (let at = into; at < into + 8 * count; at += 16) v128.store(at, add(means, mul(sds, v128.load(at))))
}

export function normals(source: Source, count: usize, mean: f64, sd: f64): void {
  writeNormals(source, VALUES, count, mean, sd)
}

export function lognormals(source: Source, count: usize, mu: f64, sigma: f64): void {
  writeNormals(source, SCRATCH, count, mu, sigma)
  expOfEach(SCRATCH, VALUES, count)
}

export function paretos(source: Source, count: usize, shape: f64, scale: f64): void {
  const scales = f64x2.splat(scale)
  takeExponentials(source, SCRATCH, count)
  divide(SCRATCH, SCRATCH, count, shape)
  expOfEach(SCRATCH, VALUES, count)
  for (let at: usize = 0; at < 8 * count; at += 16) v128.store(at, mul(v128.load(at, VALUES), scales), VALUES)
}

/** Each variate is the sum of so many exponentials in turn. */
@inline function sumStages(source: Source, count: usize, stages: usize): void {
  takeExponentials(source, SCRATCH, stages * count)
  for (let stage: usize = 0; stage < stages; stage++) {
    for (let at: usize = 0, from = SCRATCH + 8 * stage; at < 8 * count; at += 16, from += 16 * stages) {
      const terms = v128.load_lane<f64>(from + 8 * stages, v128.load64_zero(from), 1)
      v128.store(at, stage ? add(v128.load(at, VALUES), terms) : terms, VALUES)
    }
  }
}

export function gammas(source: Source, count: usize, shape: f64, rate: f64): void {
  if (shape <= MOST_STAGES && shape == trunc(shape)) sumStages(source, count, <usize>shape)
  else takeGammas(source, VALUES, count, shape)
  if (shape < 1) {
    divide(LOWERINGS, LOWERINGS, count, -shape)
    expOfEach(LOWERINGS, SCRATCH, count)
    for (let at: usize = 0; at < 8 * count; at += 16) v128.store(at, mul(v128.load(at, VALUES), v128.load(at, SCRATCH)), VALUES)
  }
  divide(VALUES, VALUES, count, rate)
}
