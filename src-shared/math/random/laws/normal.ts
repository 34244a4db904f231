import { z } from 'zod'
import { exp, pow } from '../../elementary'
import { lawKind, positive, real } from '../law-kind'

export const normalDensity = (x: number, mean: number, sd: number): number =>
  exp(-(((x - mean) / sd) ** 2) / 2) / (sd * Math.sqrt(2 * Math.PI))

export const normal = lawKind(
  z
    .strictObject({ law: z.literal('normal'), mean: real('Mean'), sd: positive('Standard deviation') })
    .meta({ title: 'Normal', examples: [{ law: 'normal', mean: 0, sd: 1 }] }),
  ({ mean, sd }) => {
    const moment = (k: number): number =>
      k < 2 ? pow(mean, k) : mean * moment(k - 1) + (k - 1) * sd ** 2 * moment(k - 2)
    return {
      moment,
      variance: sd ** 2,
      min: -Infinity,
      max: Infinity,
      laplace(s) {
        const value = exp((s * sd) ** 2 / 2 - s * mean)
        return { value, slope: (s * sd ** 2 - mean) * value }
      },
      density: (x) => normalDensity(x, mean, sd),
      fill: (bits, block, count) => bits.fill(block, count, 'normals', mean, sd),
    }
  },
)
