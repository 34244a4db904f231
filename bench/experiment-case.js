import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/**
 * A case that runs an example, with `changes` to its fields. Its work is the largest budget of every replication, so
 * what is simulated past the budget earns nothing; `workPerRun` replaces that budget. `peers(scale)` gives the case's peers.
 */
export function experimentCase(example, { unit, peers, beside, workers = 1, workPerRun, ...changes }) {
  function prepare({ folder, scale }) {
    const original = JSON.parse(readFileSync(new URL(`../examples/${example}.json`, import.meta.url), 'utf8'))
    const experiment = { ...original, sweep: undefined, ...changes }
    experiment.replications = Math.ceil(experiment.replications * scale)
    const file = join(folder, 'experiment.json')
    writeFileSync(file, JSON.stringify(experiment))
    return {
      args: ['run', file, '--workers', String(workers), '--allow-scripts'],
      work: experiment.replications * (workPerRun ?? Math.max(...experiment.budgets)),
      peers: peers?.(scale),
    }
  }
  return { unit, beside, prepare }
}
