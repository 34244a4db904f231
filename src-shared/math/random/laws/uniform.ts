import { z } from 'zod'
import { exp, expm1, pow } from '../../elementary'
import { sum } from '../../statistics/sum'
import { lawKind, positiveMoments, real } from '../law-kind'

export const uniform = lawKind(
  z
    .strictObject({ law: z.literal('uniform'), min: real('Least'), max: real('Greatest') })
    .refine(({ min, max }) => min < max, { path: ['max'], message: 'must be above min; raise it' })
    .meta({ title: 'Uniform', examples: [{ law: 'uniform', min: 0, max: 2 }] }),
  ({ min, max }) => ({
    moment: (k) => sum(Array.from({ length: k + 1 }, (_, i) => pow(min, i) * pow(max, k - i))) / (k + 1),
    variance: (max - min) ** 2 / 12,
    min,
    max,
    laplace(s) {
      // With U uniform on (0, 1): E exp(−hU) and E U exp(−hU). The second cancels for small h, so a series takes over.
      const h = s * (max - min)
      const plain = h === 0 ? 1 : -expm1(-h) / h
      const weighted = h < 1e-3 ? 1 / 2 - h / 3 + h ** 2 / 8 - pow(h, 3) / 30 : (plain - exp(-h)) / h
      const shift = exp(-s * min)
      return { value: shift * plain, slope: -shift * (min * plain + (max - min) * weighted) }
    },
    density: () => 1 / (max - min),
    fill(bits, block, count) {
      bits.fill(block, count, 'uniformsInTurn')
      for (let i = 0; i < count; i++) block[i] = min + (max - min) * block[i]
    },
  }),
  {
    ...positiveMoments,
    mean: real('Mean'),
    solve: (mean, sd) => ({ min: mean - Math.sqrt(3) * sd, max: mean + Math.sqrt(3) * sd }),
  },
)
