import { z } from 'zod'
import { sum } from '../../statistics/sum'
import { AliasTables } from '../alias'
import { oneByOne } from '../draws'
import { lawKind, onePerProbability, positive, probabilities } from '../law-kind'
import { gammaFacts } from './gamma'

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
      fill: oneByOne((bits) => bits.exponential() / rates[table.pick(bits.uniform())]),
    }
  },
)
