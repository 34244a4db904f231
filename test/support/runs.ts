import { checkExperiment, parseExperiment } from '../../src-shared/work/experiment/check'
import { prepareScenario } from '../../src-shared/work/experiment/prepare'
import { ENGINE_VERSION, type Run } from '../../src-shared/work/experiment/run'
import { simulate } from './simulate'

/** A finished run of one scenario, simulated in this process. */
export function runOf(json, id = 1): Run {
  const design = parseExperiment(json)
  const { results, pairs } = simulate(json)
  const { name, generator, confidence } = design
  const scenario = {
    index: 0,
    parameters: {},
    quantity: 'mean',
    costUnit: 'time units',
    facts: [],
    warnings: [],
    truth: null,
    theory: null,
  }
  return {
    ...{ id, kind: 'experiment', status: 'done', name, design, generator, confidence, results, pairs },
    ...{ seed: String(design.seed), engineVersion: ENGINE_VERSION, scenarios: [scenario] },
  } as unknown as Run
}

/** The same with its true units, truth and theory, as the store would give them back. */
export function runWithTheory(json): Run {
  const scenarios = JSON.parse(JSON.stringify([prepareScenario(checkExperiment(json).scenarios[0])]))
  return { ...runOf(json), scenarios }
}
