/** A law in a form: which way it is written, and the same law written another way. */
import { createLaw, lawSchema, nativeLaw, type Law } from '../../../src-shared/math/random/law'
import { asRecord, initialValue, withField, type Schema } from './schema'

/** Null while it is at fault. */
export function lawOf(spec: unknown): Law | null {
  const parsed = lawSchema.safeParse(spec)
  return parsed.success ? createLaw(parsed.data) : null
}

const firstSound = (...specs: unknown[]): unknown => specs.find((spec) => lawSchema.safeParse(spec).success)
const rounded = (value: unknown): unknown => (typeof value === 'number' ? Number(value.toPrecision(12)) : value)

function withMoments(variant: Schema, mean: number, sd: number): unknown {
  const spec = { law: variant.properties!.law.const, mean: rounded(mean) }
  return withField(spec, 'sd', variant.properties!.sd && rounded(sd))
}

/** The same law by its mean and standard deviation; undefined if they do not say all of it. */
export function byMoments(variant: Schema, spec: unknown): unknown {
  const law = lawOf(spec)
  if (!law || asRecord(spec).law === 'hyperexponential') return undefined
  return firstSound(withMoments(variant, law.mean, Math.sqrt(law.variance)))
}

/** The same law by its own parameters; undefined while it is at fault. */
export function byParameters(spec: unknown): unknown {
  const { data } = lawSchema.safeParse(spec)
  return data && Object.fromEntries(Object.entries(nativeLaw(data)).map(([key, value]) => [key, rounded(value)]))
}

/** A law of another family with the same mean, and if it can have it, the same spread. */
export function inFamily(variant: Schema, spec: unknown): unknown {
  const example = initialValue(variant)
  const typical = lawOf(example)!
  const { mean, variance } = lawOf(spec) ?? typical
  const spreads = [Math.sqrt(variance), (mean * Math.sqrt(typical.variance)) / Math.abs(typical.mean || 1)]
  const canBeTime = (candidate: unknown): boolean => typical.min < 0 || (lawOf(candidate)?.min ?? 0) >= 0
  return firstSound(...spreads.map((sd) => withMoments(variant, mean, sd)).filter(canBeTime), example)
}
