import { z } from 'zod'
import { exp, expm1, log, log1p } from '../../elementary'
import { lawKind, positive, positiveMoments, real } from '../law-kind'
import { normalDensity } from './normal'

export const lognormal = lawKind(
  z
    .strictObject({
      law: z.literal('lognormal'),
      mu: real('Mean of the logarithm'),
      sigma: positive('Standard deviation of the logarithm'),
    })
    .meta({
      title: 'Lognormal',
      description: 'Mean exp(mu + sigma²/2).',
      examples: [{ law: 'lognormal', mu: -0.5, sigma: 1 }],
    }),
  ({ mu, sigma }) => ({
    moment: (k) => exp(k * mu + (k * sigma) ** 2 / 2),
    variance: expm1(sigma ** 2) * exp(2 * mu + sigma ** 2),
    min: 0,
    max: Infinity,
    density: (x) => normalDensity(log(x), mu, sigma) / x,
    fill: (bits, block, count) => bits.fill(block, count, 'lognormals', mu, sigma),
  }),
  {
    ...positiveMoments,
    solve(mean, sd) {
      const variance = log1p((sd / mean) * (sd / mean))
      return { mu: log(mean) - variance / 2, sigma: Math.sqrt(variance) }
    },
  },
)
