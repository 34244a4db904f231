import { z } from 'zod'
import { InputError } from '../../base/errors'
import type { Draws } from './draws'
import type { LawFacts } from './law-kind'
import { bernoulli, deterministic, discrete, empirical } from './laws/discrete'
import { exponential } from './laws/exponential'
import { erlang, gamma } from './laws/gamma'
import { hyperexponential } from './laws/hyperexponential'
import { lognormal } from './laws/lognormal'
import { normal } from './laws/normal'
import { pareto } from './laws/pareto'
import { uniform } from './laws/uniform'
import { weibull } from './laws/weibull'
import type { Stream } from './stream'

const others = [
  deterministic,
  uniform,
  gamma,
  erlang,
  hyperexponential,
  lognormal,
  weibull,
  pareto,
  normal,
  bernoulli,
  discrete,
  empirical,
]

export const lawSchema = z.discriminatedUnion('law', [exponential.schema, ...others.map(({ schema }) => schema)])
export type LawSpec = z.output<typeof lawSchema>

export interface Law extends LawFacts {
  mean: number
  tailIndex: number
  /** Whether it is the exponential law. */
  memoryless: boolean
  open(stream: Stream): Draws
}

export function createLaw(spec: LawSpec): Law {
  const kind = [exponential, ...others].find(({ schema }) => schema.shape.law.value === spec.law)!
  const facts = kind.create(spec as never)
  return {
    tailIndex: Infinity,
    ...facts,
    mean: facts.moment(1),
    memoryless: spec.law === 'exponential',
    open: (stream) => stream.variates(facts.fill),
  }
}

/** The law of a length of time: never negative, and with a finite mean above 0. */
export function createDuration(spec: LawSpec, field: string): Law {
  const law = createLaw(spec)
  if (law.min < 0) throw new InputError('can be negative, and a time cannot; choose a law on values from 0 up', field)
  if (law.mean > 0 && law.mean < Infinity) return law
  throw new InputError(`has mean ${law.mean}; choose a law whose mean is finite and above 0`, field)
}
