// Exact theory for large chains, from reading the file to printing. The targets are 10 s dense and 5 s sparse.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'

const chainCase = (name, fullSize, jumpsOf) => ({
  unit: 'states',
  prepare({ folder, scale }) {
    const reward = Array.from({ length: Math.max(2, Math.round(fullSize * scale)) }, (_, x) => x)
    const model = { type: 'ctmc', reward, ...jumpsOf(reward) }
    const estimators = ['time-average', 'completed', 'finish-cycle', 'jackknife', 'glynn']
    const file = join(folder, `${name}.json`)
    writeFileSync(
      file,
      JSON.stringify({ question: 'steady-state', model, estimators, budgets: [1000], replications: 1 }),
    )
    return { args: ['theory', file], work: reward.length }
  },
})

export default {
  'theory-dense': chainCase('dense', 2000, (states) => ({
    rates: states.map((x) => states.map((y) => (x === y ? 0 : 1 + ((x * x + 7 * y + x * y) % 9)))),
  })),
  'theory-sparse': chainCase('sparse', 100_000, (states) => ({
    transitions: states.slice(1).flatMap((x) => [
      [x - 1, x, 0.9999],
      [x, x - 1, 1],
    ]),
  })),
}
