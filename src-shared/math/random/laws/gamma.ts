import gammaln from '@stdlib/math-base-special-gammaln'
import { z } from 'zod'
import { exp, log, log1p } from '../../elementary'
import { expOfEach } from '../../elementary/blocks'
import { LONGEST_BLOCK } from '../blocks'
import type { Fill } from '../draws'
import { lawKind, positive, positiveMoments, type LawFacts } from '../law-kind'

/** Up to this whole shape, adding exponentials is quicker than rejection. */
const MOST_STAGES = 6

const scratch = new Float64Array(MOST_STAGES * LONGEST_BLOCK)

const sumOfStages =
  (stages: number, rate: number): Fill =>
  (bits, block, count) => {
    bits.exponentialsInTurn(scratch, stages * count)
    for (let i = 0, at = 0; i < count; i++) {
      let total = scratch[at++]
      for (let stage = 1; stage < stages; stage++) total += scratch[at++]
      block[i] = total / rate
    }
  }

/**
 * Marsaglia and Tsang (2000), with their test on a uniform U put in terms of the exponential −ln U. A shape below 1 is
 * drawn as one of shape + 1, times U^(1/shape).
 */
function byRejection(shape: number, rate: number): Fill {
  const isSmall = shape < 1
  const d = shape + +isSmall - 1 / 3
  const c = 1 / Math.sqrt(9 * d)
  return (bits, block, count) => {
    for (let i = 0; i < count;) {
      const x = bits.normal()
      const root = 1 + c * x
      const v = root * root * root
      const e = bits.exponential()
      // Their squeeze is U < 1 − y, and −ln(1 − y) ≤ y/(1 − y).
      const y = 0.0331 * x * x * x * x
      if (!(v > 0 && (e * (1 - y) > y || -e < (x * x) / 2 + d * (1 - v + log(v))))) continue
      if (isSmall) scratch[i] = -bits.exponential() / shape
      block[i++] = d * v
    }
    if (isSmall) expOfEach(scratch, count)
    for (let i = 0; i < count; i++) block[i] = (isSmall ? block[i] * scratch[i] : block[i]) / rate
  }
}

export function gammaFacts(shape: number, rate: number): Required<Omit<LawFacts, 'tailIndex' | 'atoms'>> {
  const moment = (k: number): number => (k === 0 ? 1 : (moment(k - 1) * (shape + (k - 1))) / rate)
  return {
    moment,
    variance: shape / rate ** 2,
    min: 0,
    max: Infinity,
    laplace(s) {
      const value = exp(-shape * log1p(s / rate))
      return { value, slope: (-shape * value) / (rate + s) }
    },
    density: (x) => exp(shape * log(rate * x) - rate * x - gammaln(shape)) / x,
    fill: (Number.isInteger(shape) && shape <= MOST_STAGES ? sumOfStages : byRejection)(shape, rate),
  }
}

export const gamma = lawKind(
  z
    .strictObject({ law: z.literal('gamma'), shape: positive('Shape'), rate: positive('Rate') })
    .meta({ title: 'Gamma', description: 'Mean shape/rate.', examples: [{ law: 'gamma', shape: 2, rate: 2 }] }),
  ({ shape, rate }) => gammaFacts(shape, rate),
  { ...positiveMoments, solve: (mean, sd) => ({ shape: (mean / sd) * (mean / sd), rate: mean / sd / sd }) },
)

/** k stages have sd = mean/√k, which cannot be typed exactly. This allows for four digits. */
const TYPED_SD_TOLERANCE = 5e-4

export const erlang = lawKind(
  z
    .strictObject({
      law: z.literal('erlang'),
      shape: z.int().min(1).meta({ title: 'Stages' }),
      rate: positive('Rate of a stage'),
    })
    .meta({
      title: 'Erlang',
      description: 'A sum of exponential stages.',
      examples: [{ law: 'erlang', shape: 2, rate: 2 }],
    }),
  ({ shape, rate }) => gammaFacts(shape, rate),
  {
    ...positiveMoments,
    solve(mean, sd) {
      const shape = Math.max(1, Math.round((mean / sd) * (mean / sd)))
      const nearest = mean / Math.sqrt(shape)
      if (Math.abs(sd / nearest - 1) <= TYPED_SD_TOLERANCE) return { shape, rate: shape / mean }
      return `must be mean/√k for a whole number of stages k; write ${+nearest.toPrecision(5)} for k = ${shape}, or choose the gamma law`
    },
  },
)
