import { readFileSync } from 'node:fs'
import { checkExperiment } from '../../src-shared/work/experiment/check'
import { runChunk } from '../../src-shared/work/experiment/chunk'
import { knownTruth } from '../../src-shared/work/experiment/prepare'
import { openReplicator } from '../../src-shared/work/experiment/replicator'
import { pairOf } from '../../src-shared/work/experiment/results'
import { summarize } from '../../src-shared/work/experiment/summary'
import { unpackTally } from '../../src-shared/work/experiment/tally'

export const example = (name, changes = {}) => ({
  ...JSON.parse(readFileSync(new URL(`../../examples/${name}.json`, import.meta.url), 'utf8')),
  ...changes,
})

/** Runs an experiment's first scenario in this process, as one chunk. */
export function simulate(json) {
  const { scenarios, studies } = checkExperiment(json)
  const [{ experiment }] = scenarios
  const truth = knownTruth(experiment, studies[0].exact())
  const order = { experiment, first: 0, count: experiment.replications, truth: truth?.value ?? null, keep: 0 }
  const { tally } = runChunk(order, openReplicator(experiment))
  const { results, pairs } = summarize(unpackTally(tally), { ...experiment, scenario: 0, truth })
  const last = experiment.budgets.at(-1)
  return {
    results,
    pairs,
    row: (estimator, budget = last) => results.find((row) => row.estimator === estimator && row.budget === budget),
    pair: (estimator, baseline, budget = last) => pairOf(pairs, { scenario: 0, budget, estimator, baseline }),
  }
}
