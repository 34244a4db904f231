import { expect, test } from 'vitest'
import { modelKinds } from '../../../../src-shared/models/registry'
import { figure, paragraph, shownBy, table } from '../../../../src-shared/views/report/blocks'
import { numbered } from '../../../../src-shared/views/report/numbering'
import { runReport } from '../../../../src-shared/views/report/report'
import { allSections, usualSections } from '../../../../src-shared/views/report/sections'
import { modelInWords } from '../../../../src-shared/views/report/words/model'
import { checkExperiment, parseExperiment } from '../../../../src-shared/work/experiment/check'
import { prepareScenario } from '../../../../src-shared/work/experiment/prepare'
import { runOf } from '../../../support/runs'
import { example } from '../../../support/simulate'

const words = (name, changes = {}) => modelInWords(parseExperiment(example(name, changes))).join(' ')
const textsOf = (blocks) => blocks.map((block) => block.text ?? block.caption ?? block.chart?.title ?? '')

test('every table and figure is numbered and referred to', () => {
  const [grid, picture] = [() => table('T', [], []), () => figure({ title: 'F' } as never)]
  const blocks = [...shownBy('It shows.', grid(), picture()), paragraph('Then.'), grid(), grid(), grid()]
  expect(textsOf(numbered(blocks))).toEqual([
    ...['It shows (Table\u00a01 and Figure\u00a01).', 'Table 1. T', 'Figure 1. F', 'Then.', 'See Tables 2 to 4.'],
    ...['Table 2. T', 'Table 3. T', 'Table 4. T'],
  ])
})

test('a model is told in words, in its own unit of time', () => {
  expect(words('call-centre')).toContain(
    'A queue with 24 servers, first come, first served. Customers arrive at random (Poisson), 6 per minute; service is exponential with mean 4 minutes; whoever waits gives up after a time that is exponential with mean 3 minutes.',
  )
  expect(words('priorities', { sweep: undefined })).toMatch(
    /earlier classes first\. Class “rush”: .*lognormal with mean 1 hour and standard deviation 0\.6/,
  )
  expect(words('closed-network')).toMatch(
    /^A closed network of 3 stations\..*Class “clerks”: 30 customers who never leave/,
  )
  expect(words('network')).toContain('from disk 1, disk 2, disk 3 and disk 4 to cpu (75%) or out (25%)')
  expect(words('held-level-two-point')).toContain('The scenarios are “half are long” (as above) and “1% are long”')
})

test('no kind of model lacks its words', () => {
  for (const { schema } of modelKinds)
    for (const model of schema.meta()!.examples as object[])
      expect(modelInWords({ model: schema.parse(model) } as never).join()).not.toMatch(
        /of the kind|undefined|NaN|\[object/,
      )
})

test('a long sweep is cut short in the usual report, and whole in the full one', () => {
  const rates = Array.from({ length: 14 }, (_, at) => (at + 1) / 20)
  const design = example('load-sweep', { sweep: { 'model.arrival.rate': rates }, budgets: [50], replications: 40 })
  const { experiment, scenarios } = checkExperiment(design)
  const parts = scenarios.map((scenario) => runOf(scenario.experiment))
  const merged = (field) => parts.flatMap((part, scenario) => part[field].map((row) => ({ ...row, scenario })))
  const run = {
    ...{
      ...parts[0],
      created: '2026',
      tags: [],
      design: experiment,
      results: merged('results'),
      pairs: merged('pairs'),
    },
    scenarios: scenarios.map((scenario) => prepareScenario(scenario)),
  }
  const [usual, full] = [usualSections, allSections].map((sections) =>
    textsOf(runReport(run, { sections, choices: {}, replications: [] }).blocks).join('\n'),
  )
  expect(usual).toMatch(/is on average \d+% too low where arrival rate is 0\.[67]/)
  expect(usual).toContain('(40 of 42 rows; the full report has all)')
  for (const title of ['Bias', 'Variance', 'Mean squared error', 'Coverage', 'Efficiency against cost'])
    for (const rate of rates) expect(full).toContain(`${title} (model.arrival.rate = ${rate})`)
})
