/** A simulation study made elsewhere: a row for each estimate, with its standard error and method. */
import type { StudyOptions } from '../../src-shared/analysis/reading'
import { InputError } from '../../src-shared/errors'
import type { ScenarioInfo } from '../../src-shared/experiment/results'
import type { Run } from '../../src-shared/experiment/run'
import { summarize } from '../../src-shared/experiment/summary'
import { tallyOf, type Outcomes } from '../../src-shared/experiment/tally'
import { normalCritical } from '../../src-shared/statistics/quantiles'
import { Numbers } from './numbers'
import { Fields } from './table/fields'
import { openTable } from './table/open'
import { fold } from './table/table'

const LIMITS = { scenarios: 2000, methods: 50 }
const DATA_SET =
  /^(data_?set|rep(lication|licate|etition)?|i?rep|run|sim(ulation)?|seed|iter(ation)?)(_?(id|no|number))?$/

export type JudgedStudy = Pick<Run, 'scenarios' | 'results' | 'pairs' | 'done'>

interface Estimates {
  values: Numbers
  ses: Numbers
  /** The row of each data set. */
  rows: Map<string, number>
}

interface Group {
  parameters: Record<string, string | number>
  truth: number
  methods: Map<string, Estimates>
}

function outcomesOf({ values, ses }: Estimates, z: number, order?: number[]): Outcomes {
  const pick = (all: Numbers): Float64Array =>
    order ? Float64Array.from(order, (row) => (row < 0 ? NaN : all.at(row))) : all.values
  const [estimates, errors] = [pick(values), pick(ses)]
  return {
    values: estimates,
    lows: estimates.map((value, i) => value - z * errors[i]),
    highs: estimates.map((value, i) => value + z * errors[i]),
    costs: estimates.map(() => NaN),
    empties: estimates.map(() => 0),
  }
}

function judge(
  { parameters, truth: value, methods }: Group,
  index: number,
  { estimate, confidence }: StudyOptions,
): Pick<Run, 'results' | 'pairs'> & { scenario: ScenarioInfo } {
  const truth = { value, se: 0, source: 'given' } as const
  const z = normalCritical(confidence)
  const layout = { scenario: index, budgets: [null], truth, confidence }
  const results = [...methods].flatMap(
    ([name, estimates]) =>
      summarize(tallyOf([outcomesOf(estimates, z)], value), { ...layout, estimators: [name] }).results,
  )
  const all = [...methods.values()]
  const isPaired = all.every(({ rows, values }) => rows.size === values.length)
  const dataSets = isPaired ? [...new Set(all.flatMap(({ rows }) => [...rows.keys()]))] : []
  const aligned = all.map((estimates) =>
    outcomesOf(
      estimates,
      z,
      dataSets.map((name) => estimates.rows.get(name) ?? -1),
    ),
  )
  const pairs = isPaired ? summarize(tallyOf(aligned, value), { ...layout, estimators: [...methods.keys()] }).pairs : []
  const warnings = results.flatMap(({ estimator, n, failed, intervals }) => [
    ...(failed > 0 ? [`${estimator} has no estimate in ${failed} of ${n + failed} rows; they count as failures.`] : []),
    ...(intervals > 0 && intervals < n
      ? [`${estimator} has no standard error for ${n - intervals} of ${n} estimates; its coverage leaves them out.`]
      : []),
  ])
  if (!isPaired && all.some(({ rows }) => rows.size > 0))
    warnings.push(
      'A data set occurs twice for one method, so methods are not compared in pairs. If the rows are of several scenarios, part them with --by.',
    )
  return {
    results,
    pairs,
    scenario: { index, parameters, quantity: estimate, costUnit: '', facts: [], warnings, truth, theory: null },
  }
}

export async function summarizeFile(path: string, options: StudyOptions): Promise<JudgedStudy> {
  const table = await openTable(path, options)
  const fields = new Fields(table, options)
  const estimateOf = fields.number(options.estimate, 'estimate', true)
  const seOf = options.se ? fields.number(options.se, 'se', true) : (): number => NaN
  const methodOf = options.method ? fields.label(options.method, 'method') : (): string => options.estimate
  const truthOf = Number.isFinite(Number(options.truth))
    ? (): number => Number(options.truth)
    : fields.number(options.truth, 'truth')
  const factors = options.by.map((name) => fields.label(name, 'by'))
  const dataSet = options.replication ?? table.columns.find((name) => DATA_SET.test(fold(name)))
  const dataSetOf = dataSet ? fields.label(dataSet, 'replication') : undefined
  const groups = new Map<string, Group>()
  const spellings = new Map<string, string>()
  const asFirstSpelt = (label: string, column: number): string => {
    const key = `${column} ${label.toLowerCase()}`
    return spellings.get(key) ?? spellings.set(key, label).get(key)!
  }

  const done = fields.scan((row) => {
    const [value, se, truth, method] = [estimateOf(row), seOf(row), truthOf(row), asFirstSpelt(methodOf(row), -1)]
    if (se < 0)
      throw new InputError(`line ${row.line}, column "${options.se}": the standard error ${se} is negative; correct it`)
    if (method === '')
      throw new InputError(`line ${row.line}, column "${options.method}": the method is blank; fill it in`)
    const levels = factors.map((factor, column) => asFirstSpelt(factor(row), column))
    const key = JSON.stringify(levels)
    if (!groups.has(key)) {
      if (groups.size === LIMITS.scenarios)
        throw new InputError(`makes more than the limit of ${LIMITS.scenarios} scenarios; name fewer columns`, 'by')
      const parameters = Object.fromEntries(
        levels.map((level, i) => [options.by[i], /^-?\d+(\.\d+)?$/.test(level) ? Number(level) : level]),
      )
      groups.set(key, { parameters, truth, methods: new Map() })
    }
    const group = groups.get(key)!
    if (truth !== group.truth)
      throw new InputError(
        `line ${row.line}: it is ${truth} here and ${group.truth} earlier in the same scenario; add its column to --by`,
        'truth',
      )
    if (!group.methods.has(method)) {
      if (group.methods.size === LIMITS.methods)
        throw new InputError(`has more than the limit of ${LIMITS.methods} values; check the column`, 'method')
      group.methods.set(method, { values: new Numbers(), ses: new Numbers(), rows: new Map() })
    }
    const { values, ses, rows } = group.methods.get(method)!
    if (dataSetOf) rows.set(dataSetOf(row), values.length)
    values.push(value)
    ses.push(se)
  })
  const judged = [...groups.values()].map((group, index) => judge(group, index, options))
  judged[0].scenario.warnings.push(...table.notes)
  return {
    done,
    scenarios: judged.map(({ scenario }) => scenario),
    results: judged.flatMap(({ results }) => results),
    pairs: judged.flatMap(({ pairs }) => pairs),
  }
}
