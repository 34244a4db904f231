import { z } from 'zod'
import type { Bits } from '../bits'
import { oneByOne } from '../draws'
import { lawKind, positive, type LawFacts } from '../law-kind'

/** Marsaglia and Tsang (2000). A shape below 1 is drawn as one of shape + 1, times U^(1/shape). */
function draw(bits: Bits, shape: number): number {
  if (shape < 1) return draw(bits, shape + 1) * bits.uniform() ** (1 / shape)
  const d = shape - 1 / 3
  for (;;) {
    const x = bits.normal()
    const v = (1 + x / Math.sqrt(9 * d)) ** 3
    if (v > 0 && -bits.exponential() < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v
  }
}

export function gammaFacts(shape: number, rate: number): Required<Omit<LawFacts, 'tailIndex'>> {
  const moment = (k: number): number => (k === 0 ? 1 : (moment(k - 1) * (shape + (k - 1))) / rate)
  return {
    moment,
    variance: shape / rate ** 2,
    min: 0,
    max: Infinity,
    laplace(s) {
      const value = Math.exp(-shape * Math.log1p(s / rate))
      return { value, slope: (-shape * value) / (rate + s) }
    },
    fill: oneByOne((bits) => draw(bits, shape) / rate),
  }
}

export const gamma = lawKind(
  z
    .strictObject({ law: z.literal('gamma'), shape: positive('Shape'), rate: positive('Rate') })
    .meta({ title: 'Gamma', description: 'Mean shape/rate.', examples: [{ law: 'gamma', shape: 2, rate: 2 }] }),
  ({ shape, rate }) => gammaFacts(shape, rate),
)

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
)
