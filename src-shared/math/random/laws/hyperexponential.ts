import { z } from 'zod'
import { exp } from '../../elementary'
import { sum } from '../../statistics/sum'
import { AliasTables } from '../alias'
import { LONGEST_BLOCK } from '../blocks'
import { lawKind, onePerProbability, positive, positiveMoments, probabilities } from '../law-kind'
import { gammaFacts } from './gamma'

const pairs = new Float64Array(2 * LONGEST_BLOCK)

export const hyperexponential = lawKind(
  z
    .strictObject({
      law: z.literal('hyperexponential'),
      probabilities,
      rates: z.array(positive('Rate')).meta({ title: 'Rates' }),
    })
    .refine((spec) => spec.rates.length === spec.probabilities.length, onePerProbability('rates'))
    .meta({
      title: 'Hyperexponential',
      description: 'A mixture of exponentials.',
      examples: [{ law: 'hyperexponential', probabilities: [0.8, 0.2], rates: [1.6, 0.4] }],
    }),
  ({ probabilities: chances, rates }) => {
    const mixed = (of: (rate: number) => number): number => sum(rates.map((rate, i) => chances[i] * of(rate)))
    const moment = (k: number): number => mixed((rate) => gammaFacts(1, rate).moment(k))
    const table = new AliasTables(chances)
    return {
      moment,
      variance: moment(2) - moment(1) ** 2,
      min: 0,
      max: Infinity,
      laplace: (s) => ({ value: mixed((rate) => rate / (rate + s)), slope: -mixed((rate) => rate / (rate + s) ** 2) }),
      density: (x) => mixed((rate) => rate * exp(-rate * x)),
      fill(bits, block, count) {
        bits.fill(pairs, 2 * count, 'pairsInTurn')
        for (let i = 0; i < count; i++) block[i] = pairs[2 * i] / rates[table.pick(pairs[2 * i + 1])]
      },
    }
  },
  {
    ...positiveMoments,
    // Two phases that each give half of the mean (Whitt 1982). With c = sd/mean, their chances multiply to 1/(2c² + 2).
    solve(mean, sd) {
      if (sd < mean) return 'must be at least the mean in a hyperexponential law; raise it, or choose the gamma law'
      const square = (sd / mean) * (sd / mean)
      const common = (1 + Math.sqrt((square - 1) / (square + 1))) / 2
      const chances = [common, 1 / (2 * (square + 1) * common)]
      return { probabilities: chances, rates: chances.map((chance) => (2 * chance) / mean) }
    },
  },
)
