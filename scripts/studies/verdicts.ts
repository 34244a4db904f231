/**
 * How often a run refutes a theory that is true, and how often one whose largest second-order (or else bias)
 * coefficient has been doubled.   npm run study -- verdicts [RUNS] [REPLICATIONS]
 */
import birthDeath from '../../examples/birth-death.json'
import costlyMean from '../../examples/costly-mean.json'
import heldLevel from '../../examples/held-level.json'
import variance from '../../examples/mean-variance.json'
import mm1 from '../../examples/mm1.json'
import mm1k from '../../examples/mm1k.json'
import reciprocal from '../../examples/reciprocal.json'
import { agreementOf } from '../../src-shared/results/expansions/agreement'
import { focusOf } from '../../src-shared/results/focus'
import type { Run } from '../../src-shared/work/experiment/run'
import { runWithTheory } from '../../test/support/runs'

const [runs = 20, replications = 20_000] = process.argv.slice(2).map(Number)
const waits = { ...mm1.model, arrival: { law: 'exponential', rate: 0.7 } }
const designs: Record<string, object> = {
  mm1k,
  'mm1k, budgets 10 to 160': { ...mm1k, budgets: [10, 20, 40, 80, 160] },
  'birth-death': birthDeath,
  'held-level': { ...heldLevel, sweep: undefined },
  'M/M/1 waits, load 0.7': { ...mm1, model: waits, budgets: [250, 500, 1000, 2000] },
  'costly-mean': costlyMean,
  'mean-variance': variance,
  reciprocal: { ...reciprocal, budgets: [400, 800] },
}

function planted(run: Run): Run {
  const scenarios = structuredClone(run.scenarios)
  const rows = scenarios[0].theory!.estimators
  const name = rows[0].mse2 === null ? 'bias1' : 'mse2'
  rows.reduce((a, b) => (Math.abs(b[name]!) > Math.abs(a[name]!) ? b : a))[name]! *= 2
  return { ...run, scenarios }
}

console.log(`${runs} runs of ${replications} replications: refuted when true, and when wrong`)
for (const [name, design] of Object.entries(designs)) {
  const refuted = [0, 0]
  for (let seed = 0; seed < runs; seed++) {
    const run = runWithTheory({ ...design, replications, seed })
    const [honest, wrong] = [run, planted(run)].map((own) => agreementOf(own, focusOf(own)))
    if (honest.verdict === 'disagrees') console.log(`  seed ${seed}: ${honest.sentence}`)
    refuted[0] += +(honest.verdict === 'disagrees')
    refuted[1] += +(wrong.verdict === 'disagrees')
  }
  console.log(name.padEnd(28), ...refuted)
}
