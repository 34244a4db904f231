import { z } from 'zod'
import { InputError } from '../../base/errors'
import type { Draws } from './draws'
import { eitherForm } from './law-forms'
import type { LawFacts, LawKind } from './law-kind'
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

const kinds = [exponential, ...others]
const kindOf = (spec: LawSpec): LawKind<z.ZodObject> => kinds.find(({ schema }) => schema.shape.law.value === spec.law)!

/** A law by its own parameters. */
export type NativeLawSpec = z.output<(typeof kinds)[number]['schema']>
/** A law as the user wrote it. Read its parameters through `nativeLaw`. */
export type LawSpec = NativeLawSpec | { law: NativeLawSpec['law']; mean: number; sd?: number }

export const lawSchema = z.discriminatedUnion('law', [
  eitherForm(exponential),
  ...others.map(eitherForm),
]) as z.ZodType as z.ZodType<LawSpec, LawSpec>

export function nativeLaw(spec: LawSpec): NativeLawSpec {
  const { byMoments } = kindOf(spec)
  const { law, mean, sd = NaN } = spec as { law: string; mean?: number; sd?: number }
  if (!byMoments || mean === undefined) return spec as NativeLawSpec
  const solved = byMoments.solve(mean, sd)
  if (typeof solved === 'string') throw new InputError(solved, 'sd')
  return { law, ...solved } as NativeLawSpec
}

export interface Law extends LawFacts {
  mean: number
  tailIndex: number
  /** Whether it is the exponential law. */
  memoryless: boolean
  open(stream: Stream): Draws
}

export function createLaw(spec: LawSpec): Law {
  const facts = kindOf(spec).create(nativeLaw(spec))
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
  if (law.min < 0 && spec.law === 'uniform' && 'sd' in spec && law.mean > 0) {
    throw new InputError('lets the time be negative; keep it below mean/√3, or choose the gamma law', `${field}.sd`)
  }
  if (law.min < 0) throw new InputError('can be negative, and a time cannot; choose a law on values from 0 up', field)
  if (law.mean > 0 && law.mean < Infinity) return law
  throw new InputError(`has mean ${law.mean}; choose a law whose mean is finite and above 0`, field)
}
