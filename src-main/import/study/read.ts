/** A simulation study made elsewhere: a row for each estimate, with its standard error and method. */
import { InputError } from '../../../src-shared/base/errors'
import type { StudyOptions } from '../../../src-shared/work/analysis/reading'
import type { StudyOutcome } from '../../../src-shared/work/analysis/study'
import type { Run } from '../../../src-shared/work/experiment/run'
import { Numbers } from '../numbers'
import { Fields } from '../table/fields'
import { openTable } from '../table/open'
import { fold, foldLabel } from '../table/table'
import { judge, type Group } from './judge'
import { limitsOf } from './limits'

const LIMITS = { scenarios: 2000, methods: 50 }
const DATA_SET =
  /^(data_?set|rep(lication|licate|etition)?|i?rep|run|sim(ulation)?|seed|iter(ation)?)(_?(id|no|number))?$/

export type JudgedStudy = Pick<Run, 'scenarios' | 'results' | 'pairs' | 'done'> & { outcome: StudyOutcome }

export async function summarizeFile(path: string, options: StudyOptions): Promise<JudgedStudy> {
  const table = await openTable(path, options)
  const fields = new Fields(table, options)
  const estimateOf = fields.number(options.estimate, 'estimate', true)
  const seOf = options.se ? fields.number(options.se, 'se', true) : (): number => NaN
  const intervalOf = limitsOf(fields, options)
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
    const key = `${column} ${foldLabel(label)}`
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
      group.methods.set(method, {
        values: new Numbers(),
        ses: new Numbers(),
        lows: new Numbers(),
        highs: new Numbers(),
        rows: new Map(),
      })
    }
    const [low, high] = intervalOf(row, value, se)
    const { values, ses, lows, highs, rows } = group.methods.get(method)!
    if (dataSetOf) rows.set(dataSetOf(row), values.length)
    values.push(value)
    ses.push(se)
    lows.push(low)
    highs.push(high)
  })
  const judged = [...groups.values()].map((group, index) => judge(group, index, options))
  judged[0].scenario.warnings.push(...table.warnings, ...table.notes)
  return {
    done,
    outcome: { measures: judged.flatMap(({ measures }) => measures) },
    scenarios: judged.map(({ scenario }) => scenario),
    results: judged.flatMap(({ results }) => results),
    pairs: judged.flatMap(({ pairs }) => pairs),
  }
}
