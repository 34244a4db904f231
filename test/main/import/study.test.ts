import { expect, test } from 'vitest'
import { summarizeFile } from '../../../src-main/import/study/read'
import { studyOptions } from '../../../src-shared/work/analysis/reading'
import { saved } from '../../support/tables'

const rows = [
  'rep,n,truth,method,b,se',
  '1,10,1,A,1,1',
  '2,10,1,A,4,1',
  '3,10,1,A,NA,NA',
  '2,10,1,B,2,NA',
  '1,10,1,B,0,1',
  '1,20,2,A,2,1',
]
const study = (options) =>
  summarizeFile(
    saved(rows.join('\n')),
    studyOptions.parse({ estimate: 'b', se: 'se', method: 'method', truth: 'truth', ...options }),
  )

test('failures are counted, a missing interval keeps its estimate, and pairs go by data set', async () => {
  const { results, pairs, scenarios } = await study({ by: ['n'] })
  expect(results).toMatchObject([
    { scenario: 0, estimator: 'A', n: 2, failed: 1, bias: 1.5, mse: 4.5, coverage: 0.5 },
    { scenario: 0, estimator: 'B', n: 2, failed: 0, bias: 0, intervals: 1, coverage: 1 },
    { scenario: 1, estimator: 'A', n: 1, truth: 2, variance: null },
  ])
  expect(pairs).toMatchObject([{ estimator: 'B', baseline: 'A', n: 2, mean: -1.5, meanSe: 0.5 }])
  expect(scenarios.map(({ parameters }) => parameters)).toEqual([{ n: 10 }, { n: 20 }])
})

test('one scenario has one truth', () => expect(study({})).rejects.toThrow('line 7'))

test('a method is one however its accent is encoded, and a likely misspelling is named', async () => {
  const lines = ['method,b', 'Zoë,1', 'zoe\u0308,2', 'Zoë,3', 'Zoë.,4']
  const options = studyOptions.parse({ estimate: 'b', method: 'method', truth: '0' })
  const { results, scenarios } = await summarizeFile(saved(lines.join('\n')), options)
  expect(results.map(({ n }) => n)).toEqual([3, 1])
  expect(scenarios[0].warnings.join()).toContain('"Zoë." has few rows')
})
