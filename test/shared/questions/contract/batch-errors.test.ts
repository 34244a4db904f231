import { expect, test } from 'vitest'
import { streamsFor } from '../../../../src-shared/questions/contract/streams'
import { rank } from '../../../../src-shared/work/advice/advice'
import { checkExperiment } from '../../../../src-shared/work/experiment/check'
import { expectWithin } from '../../../support/theory'

/** `abs` changes no value here, but hides the exact moments. */
const model = { type: 'variable', law: { law: 'exponential', rate: 2 }, outputs: { y: 'abs(x)' }, cost: '1' }

function theoryOf(design, seed) {
  const { experiment, studies } = checkExperiment({ model, budgets: [1000], replications: 20, seed, ...design })
  return studies[0].theory(streamsFor(experiment, 'pilot'), 10_000)
}

// For 1/EX with EX = 1/2 and Var X = 1/4: σ² = Var X/(EX)⁴ and b = Var X/(EX)³.
test.each([
  { question: 'mean', function: '1 / y', estimators: ['completed'] },
  { question: 'reciprocal', estimators: ['plug-in'] },
])("a pilot's errors for a $question cover the exact constants at their rate", (design) => {
  const rows = Array.from({ length: 300 }, (_, seed) => theoryOf(design, seed).estimators[0])
  for (const [name, exact] of Object.entries({ sigma2: 4, bias1: 2 })) {
    // Student's critical value at 19 degrees of freedom.
    const hits = rows.filter((row) => Math.abs(row[name] - exact) < 2.093 * row[`${name}Se`])
    expectWithin(hits.length / 300, 0.95, Math.sqrt((0.95 * 0.05) / 300))
  }
})

test('noise in a pilot does not pick a winner', () => {
  const independentCost = { ...model, others: { c: model.law }, cost: 'c' }
  const theory = theoryOf({ question: 'mean', model: independentCost, estimators: ['completed', 'finish-cycle'] }, 1)
  expect(rank(theory, 'bias', 1000).verdict).toBe('too-close')
})
