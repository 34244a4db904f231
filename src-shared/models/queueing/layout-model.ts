import type { Model } from '../model'
import type { Layout } from './layout'
import { factsOf } from './loads'
import { allMeasures, describe, mainMeasure, scopeOf } from './measures'
import { requireStable } from './stability'

/** Any queue or network, on the event engine. */
export function layoutModel(layout: Layout, spec: Parameters<typeof mainMeasure>[1]): Model {
  const main = mainMeasure(layout, spec)
  return {
    measure: describe(main),
    facts: factsOf(layout),
    clocks: ['time'],
    requireSteadyState: () => requireStable(layout, scopeOf(layout, main)),
    measures: () => allMeasures(layout, main),
  }
}
