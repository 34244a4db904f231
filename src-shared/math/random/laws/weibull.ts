import gammaln from '@stdlib/math-base-special-gammaln'
import { z } from 'zod'
import { oneByOne } from '../draws'
import { lawKind, positive } from '../law-kind'

export const weibull = lawKind(
  z.strictObject({ law: z.literal('weibull'), shape: positive('Shape'), scale: positive('Scale') }).meta({
    title: 'Weibull',
    description: 'P(X > x) = exp(−(x/scale)^shape).',
    examples: [{ law: 'weibull', shape: 2, scale: 1 }],
  }),
  ({ shape, scale }) => {
    const moment = (k: number): number => scale ** k * Math.exp(gammaln(1 + k / shape))
    const fill = oneByOne((bits) => scale * bits.exponential() ** (1 / shape))
    return { moment, variance: moment(2) - moment(1) ** 2, min: 0, max: Infinity, fill }
  },
)
