import { z } from 'zod'
import { lawKind, positive } from '../law-kind'
import { gammaFacts } from './gamma'

export const exponential = lawKind(
  z
    .strictObject({ law: z.literal('exponential'), rate: positive('Rate') })
    .meta({ title: 'Exponential', description: 'Mean 1/rate.', examples: [{ law: 'exponential', rate: 1 }] }),
  ({ rate }) => ({ ...gammaFacts(1, rate), fill: (bits, block, count) => bits.exponentials(block, count, 1 / rate) }),
  { mean: positive('Mean'), solve: (mean) => ({ rate: 1 / mean }) },
)
