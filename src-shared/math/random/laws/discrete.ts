import { z } from 'zod'
import { exp, pow } from '../../elementary'
import { sum } from '../../statistics/sum'
import { AliasTables } from '../alias'
import { lawKind, onePerProbability, probabilities, real, type LawFacts } from '../law-kind'

/** A law on finitely many values. */
function atoms(values: number[], chances: number[]): LawFacts {
  const expect = (of: (x: number) => number): number => sum(values.map((x, i) => chances[i] * of(x)))
  const mean = expect((x) => x)
  const possible = values.filter((_, i) => chances[i] > 0)
  const table = new AliasTables(chances)
  return {
    moment: (k) => expect((x) => pow(x, k)),
    variance: expect((x) => (x - mean) ** 2),
    min: possible.reduce((a, b) => Math.min(a, b)),
    max: possible.reduce((a, b) => Math.max(a, b)),
    laplace: (s) => ({ value: expect((x) => exp(-s * x)), slope: -expect((x) => x * exp(-s * x)) }),
    atoms: { values, chances },
    fill(bits, block, count) {
      bits.fill(block, count, 'uniformsInTurn')
      for (let i = 0; i < count; i++) block[i] = values[table.pick(block[i])]
    },
  }
}

const values = z.array(z.number()).min(1).max(1e6).meta({ title: 'Values' })

export const discrete = lawKind(
  z
    .strictObject({ law: z.literal('discrete'), values, probabilities })
    .refine((spec) => spec.values.length === spec.probabilities.length, onePerProbability('values'))
    .meta({ title: 'Discrete', examples: [{ law: 'discrete', values: [0.5, 1.5], probabilities: [0.5, 0.5] }] }),
  (spec) => atoms(spec.values, spec.probabilities),
)

export const empirical = lawKind(
  z.strictObject({ law: z.literal('empirical'), values }).meta({
    title: 'Empirical',
    description: 'Each value is equally likely.',
    examples: [{ law: 'empirical', values: [0.5, 1, 1.5] }],
  }),
  (spec) =>
    atoms(
      spec.values,
      spec.values.map(() => 1 / spec.values.length),
    ),
)

export const bernoulli = lawKind(
  z
    .strictObject({ law: z.literal('bernoulli'), p: z.number().min(0).max(1).meta({ title: 'Probability of 1' }) })
    .meta({ title: 'Bernoulli', examples: [{ law: 'bernoulli', p: 0.5 }] }),
  ({ p }) => ({
    ...atoms([0, 1], [1 - p, p]),
    fill(bits, block, count) {
      bits.fill(block, count, 'uniformsInTurn')
      for (let i = 0; i < count; i++) block[i] = +(block[i] < p)
    },
  }),
  { mean: z.number().min(0).max(1).meta({ title: 'Mean' }), solve: (p) => ({ p }) },
)

export const deterministic = lawKind(
  z
    .strictObject({ law: z.literal('deterministic'), value: real('Value') })
    .meta({ title: 'Deterministic', examples: [{ law: 'deterministic', value: 1 }] }),
  ({ value }) => ({ ...atoms([value], [1]), fill: (_bits, block, count) => block.fill(value, 0, count) }),
  { mean: real('Mean'), solve: (value) => ({ value }) },
)
