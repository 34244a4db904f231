import type { Reading, TableKind } from '../../../src-shared/work/analysis/reading'
import { looksNumeric, numberFormatOf, parseCell } from '../table/cells'
import { findColumn, fold, HEAD_ROWS, type Table } from '../table/table'
import { formatOf } from './formats'
import type { Proposal } from './proposal'
import { questionOf } from './question'

const USUAL_NAMES = {
  time: /^(t|time|timestamp|time_stamp|clock|sim_?time|now|date_?time|date)(\s*[([].*|_(s|sec|seconds|min|h))?$/,
  arrival: /^(arrival|arrive[ds]?|enter(ed)?|entry|start)(_?(time|date|at))?$/,
  departure: /^(departure|depart(ed|s)?|exit|leave|left|end|finish)(_?(time|date|at))?$/,
  length: /^(cycle_?)?(length|tau|denominator)$/,
  reward: /^(cycle_?)?(reward|area|numerator)$/,
  cost: /^cost$/,
  wait: /^(wait(ing)?|delay|queue?ing)(_?time)?$/,
  service: /^service(_?(time|duration))$/,
  replication: /^(replication|replicate|rep|run|seed|trial)(_?(id|no|number))?$/,
  label: /^(|id|index|row|unnamed: 0|cycle|customer|job|subject|obs(ervation)?_(no|number)|.*_id)$/,
}

const withoutGaps = (reading: Reading): Reading =>
  Object.fromEntries(Object.entries(reading).filter(([, value]) => value !== undefined))

/** Whether a column's first rows rise by one constant step, as row numbers and the times of a poll do. */
function isEven(table: Table, name: string | undefined, given: Reading): boolean {
  const place = name === undefined ? -1 : findColumn(table, name)
  if (place < 0 || table.head.length < 3) return false
  const format = { ...numberFormatOf(table.head.flat()), ...given }
  try {
    const values = table.head.map((cells) => parseCell(cells[place], format))
    const steps = values.slice(1).map((value, i) => value - values[i])
    const step = steps.find((step) => step > 0)
    // A poll may start again for another replication.
    return (
      step !== undefined &&
      steps.filter((other) => other > 0).length > 1 &&
      steps.every((other) => other < 0 || Math.abs(other - step) < 1e-4 * step)
    )
  } catch {
    // The reader will name the bad cell by its line.
    return false
  }
}

/** Completes a reading from the table's header. Where more than one column would do, it asks. */
export function propose(table: Table, options: Reading): Proposal {
  const given = withoutGaps(options)
  const { columns, head, declared, notes } = table
  const named = (role: keyof typeof USUAL_NAMES): string | undefined => {
    const matches = columns.filter((name) => USUAL_NAMES[role].test(fold(name)))
    return matches.length === 1 ? matches[0] : undefined
  }
  const known = formatOf(table)
  const preset = withoutGaps(declared?.reading ?? known?.propose(given) ?? {})
  const time = given.time ?? named('time')
  const isPolled = isEven(table, time, given)

  function likelyKind(): TableKind {
    if (given.length) return 'cycles'
    if (given.arrival || given.departure) return 'customers'
    if (given.time) return 'steps'
    if (preset.kind) return preset.kind
    if (named('length') && (named('reward') || given.value) && !time) return 'cycles'
    if (given.measure || (named('arrival') && named('departure'))) return 'customers'
    return time && !isPolled && fold(given.value ?? '') !== fold(time) ? 'steps' : 'series'
  }
  const kind = given.kind ?? likelyKind()
  const format = kind === preset.kind ? known : undefined
  const usual: Reading = {
    cycles: { length: named('length'), cost: named('cost'), value: named('reward') },
    series: { regenerate: 'none' },
    steps: { time, regenerate: isPolled ? 'none' : 'empty' },
    customers: {
      arrival: named('arrival'),
      departure: named('departure'),
      measure: given.value ? undefined : ('flow' as const),
      regenerate: 'empty',
    },
  }[kind]
  const reading: Reading = withoutGaps({
    replication: named('replication'),
    ...usual,
    ...(kind === preset.kind && preset),
    ...given,
    kind,
  })
  if (declared) reading.value = given.value
  if (isPolled && !format && !declared && kind !== 'customers' && kind !== 'cycles')
    notes.push(`"${time}" is evenly spaced, so the rows are samples, which may miss a regeneration.`)

  const taken = [time, reading.length, reading.cost, reading.replication].flatMap((name) => (name ? [fold(name)] : []))
  const numeric = columns.filter(
    (name, place) => !taken.includes(fold(name)) && head.some((cells) => looksNumeric(cells[place])),
  )
  const isLabel = (name: string): boolean =>
    USUAL_NAMES.label.test(fold(name)) ||
    (name === columns[0] && /^(column1|x|n|i|step|\.\.\.1)$/i.test(name) && isEven(table, name, given))
  const candidates = numeric.length > 1 ? numeric.filter((name) => !isLabel(name)) : numeric
  if (kind !== 'customers' && !declared && !reading.value && candidates.length === 1) reading.value = candidates[0]
  // A long table with one row to a replication has nothing to keep apart, and may pass their limit.
  if (
    kind === 'series' &&
    head.length >= HEAD_ROWS &&
    !given.replication &&
    reading.replication &&
    isEven(table, reading.replication, given)
  )
    delete reading.replication

  const quoted = (name: string | undefined): string => JSON.stringify(name)
  const wait =
    format?.wait ??
    named('wait') ??
    (named('service') && [reading.departure, reading.arrival, named('service')].map(quoted).join(' - '))
  const valueAt = findColumn(table, reading.value ?? '')
  const isCount = valueAt < 0 || head.every((cells) => !/[.,]\d*[1-9]/.test(cells[valueAt]))
  const isGuessedSteps = kind === 'steps' && !given.kind && !given.time && !preset.kind
  const doubts =
    isGuessedSteps && !isCount
      ? [
          `Each value is weighted by how long it holds. If the rows are observations, such as waiting times, give --kind series; if not, --kind steps.`,
        ]
      : []
  const proposal = { reading, format, wait, doubts }
  return { ...proposal, question: questionOf(proposal, given, table) }
}
