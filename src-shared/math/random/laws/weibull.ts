import gammaln from '@stdlib/math-base-special-gammaln'
import { z } from 'zod'
import { exp, log, log1p, pow } from '../../elementary'
import { powerOfEach } from '../../elementary/blocks'
import type { Fill } from '../draws'
import { lawKind, positive, positiveMoments } from '../law-kind'

/** Solves Γ(1 + 2/shape)/Γ(1 + 1/shape)² = 1 + (sd/mean)² by bisection. The left side falls as the shape grows. */
function shapeFor(spread: number): number {
  const wanted = log1p(spread * spread)
  let [low, high] = [0.01, 1e5]
  for (let step = 0; step < 64; step++) {
    const shape = Math.sqrt(low * high)
    if (gammaln(1 + 2 / shape) - 2 * gammaln(1 + 1 / shape) > wanted) low = shape
    else high = shape
  }
  return low
}

export const weibull = lawKind(
  z.strictObject({ law: z.literal('weibull'), shape: positive('Shape'), scale: positive('Scale') }).meta({
    title: 'Weibull',
    description: 'P(X > x) = exp(−(x/scale)^shape).',
    examples: [{ law: 'weibull', shape: 2, scale: 1 }],
  }),
  ({ shape, scale }) => {
    const moment = (k: number): number => pow(scale, k) * exp(gammaln(1 + k / shape))
    const fill: Fill = (bits, block, count) => {
      bits.fill(block, count, 'exponentialsInTurn')
      powerOfEach(block, count, 1 / shape)
      for (let i = 0; i < count; i++) block[i] *= scale
    }
    const density = (x: number): number => {
      const logPower = shape * log(x / scale)
      return (shape / x) * exp(logPower - exp(logPower))
    }
    return { moment, variance: moment(2) - moment(1) ** 2, min: 0, max: Infinity, density, fill }
  },
  {
    ...positiveMoments,
    solve(mean, sd) {
      if (sd < mean / 1e4 || sd > mean * 1e4)
        return 'must be within a factor of 10,000 of the mean in a Weibull law; change it'
      const shape = shapeFor(sd / mean)
      return { shape, scale: mean / exp(gammaln(1 + 1 / shape)) }
    },
  },
)
