import { z } from 'zod'
import { pow } from '../../elementary'
import { lawKind, positive, positiveMoments } from '../law-kind'

export const pareto = lawKind(
  z.strictObject({ law: z.literal('pareto'), shape: positive('Shape'), scale: positive('Least value') }).meta({
    title: 'Pareto',
    description: 'P(X > x) = (scale/x)^shape.',
    examples: [{ law: 'pareto', shape: 10, scale: 0.9 }],
  }),
  ({ shape, scale }) => ({
    moment: (k) => (k < shape ? (shape * pow(scale, k)) / (shape - k) : Infinity),
    variance: shape > 2 ? (scale ** 2 * shape) / ((shape - 1) ** 2 * (shape - 2)) : Infinity,
    min: scale,
    max: Infinity,
    tailIndex: shape,
    density: (x) => (shape / x) * pow(scale / x, shape),
    fill: (bits, block, count) => bits.fill(block, count, 'paretos', shape, scale),
  }),
  {
    ...positiveMoments,
    // (mean/sd)² = shape (shape − 2).
    solve(mean, sd) {
      const shape = 1 + Math.sqrt(1 + (mean / sd) * (mean / sd))
      return { shape, scale: (mean * (shape - 1)) / shape }
    },
  },
)
