import { test } from 'vitest'
import { scriptTemplates } from '../../../src-shared/models/script/templates'
import { expectWithin } from '../../support/agreement'
import { simulate } from '../../support/simulate'

const { model: template } = scriptTemplates.find(({ model }) => model.outputs)
const model = {
  ...template,
  outputs: ['z'],
  parameters: {},
  code: "const draws = stream('z')\nfunction replication() { return { z: draws.exponential(4) } }",
}

test.each([
  [{ question: 'mean', function: '1 / z', estimators: ['jackknife', 'tin'] }],
  [
    {
      question: 'reciprocal',
      lowerLimit: 1,
      moments: { mean: 0.25, meanSquare: 0.125 },
      estimators: ['taylor', 'taylor-pilot'],
    },
  ],
])("a script's replications answer %j", (question) => {
  for (const { mean, meanSe } of simulate({ ...question, model, budgets: [100], replications: 2000 }).results)
    expectWithin(mean, 4, meanSe)
})
