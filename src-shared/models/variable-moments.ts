import { parse } from '../math/expression/parse'
import { multiply, polynomialOf, type Polynomial } from '../math/expression/polynomial'
import { createLaw } from '../math/random/law'
import { lawsOf, type VariableSpec } from './kinds/variable'
import type { ModelSpec } from './model'

/** E[output i], or E[output i × output j]; the place after the last output is the cost. Null if it is not known. */
export type Expectation = (...places: number[]) => number | null

/** Exact moments, which a `variable` model has for outputs that are polynomials. They may be infinite or NaN. */
export function exactExpectation(model: ModelSpec): Expectation {
  if (model.type !== 'variable') return () => null
  const spec = model as VariableSpec
  const names = Object.keys(lawsOf(spec))
  const laws = Object.values(lawsOf(spec)).map((law) => createLaw(law))
  const polynomials = [...Object.values(spec.outputs), spec.cost].map((text) =>
    polynomialOf(parse(text, names, 'model'), names.length),
  )
  return (...places) => {
    const factors = places.map((place) => polynomials[place])
    if (factors.includes(null)) return null
    let sum = 0
    for (const { coefficient, powers } of (factors as Polynomial[]).reduce(multiply)) {
      if (coefficient !== 0)
        sum += powers.reduce((term, power, i) => (power ? term * laws[i].moment(power) : term), coefficient)
    }
    return sum
  }
}
