import { parseWith } from '../../src-shared/base/schema-errors'
import { createStreams } from '../../src-shared/math/random/streams'
import { createModel, modelSchema } from '../../src-shared/models/registry'
import { expectMean } from './sampling'

export const exponential = (rate) => ({ law: 'exponential', rate })
export const fixed = (value) => ({ law: 'deterministic', value })
export const modelOf = (spec) => createModel(parseWith(modelSchema, spec))

/** The first steps of a path, asked for `wanted` at a time. */
export function stepsOf(path, count, wanted = 1e9) {
  const steps = { values: [], weights: [], costs: [], ends: [] }
  path.restart()
  while (steps.values.length < count) {
    const { length, values, weights, costs, ends } = path.advance(wanted)
    for (let i = 0; i < length && steps.values.length < count; i++) {
      steps.values.push(values[i])
      steps.weights.push(weights[i])
      steps.costs.push(costs[i])
      steps.ends.push(ends[i])
    }
  }
  return steps
}

export const pathOf = (model, clock = model.clocks[0]) => model.process(clock).open(createStreams('models'))

/** The reward, denominator and cost of each whole cycle in some steps. */
export function cyclesOf({ values, weights, costs, ends }, shape) {
  const cycles = [{ reward: 0, weight: 0, cost: 0 }]
  values.forEach((value, i) => {
    const cycle = cycles.at(-1)
    const weight = shape === 'counted' ? 1 : weights[i]
    cycle.reward += value * weight
    cycle.weight += weight
    cycle.cost += shape === 'general' ? costs[i] : weight
    if (ends[i]) cycles.push({ reward: 0, weight: 0, cost: 0 })
  })
  return cycles.slice(0, -1)
}

/** Cycles are independent, and Y − αD has mean 0 exactly when α is the steady-state mean. */
export function expectSteadyMean(model, truth, clock = model.clocks[0]) {
  const { shape, delayed } = model.process(clock)
  const cycles = cyclesOf(stepsOf(pathOf(model, clock), 1e5), shape).slice(+delayed)
  expectMean(
    cycles.map(({ reward, weight }) => reward - truth * weight),
    0,
  )
}
