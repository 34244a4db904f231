/** A log of jobs passing loggers, as JMT writes. A job's stay runs from an entry logger to the next exit logger. */
import { InputError } from '../../../src-shared/base/errors'
import { formatCount } from '../../../src-shared/base/format'
import { suggest } from '../../../src-shared/base/suggest'
import { Numbers } from '../numbers'
import { Fields } from '../table/fields'
import { findColumn, type Row } from '../table/table'
import { collect, regenerationTest } from './collect'
import { Ids } from './ids'
import type { Proposal } from './proposal'
import { Customers } from './visits'

interface Passage {
  logger: string
  job: string
  time: number
}

/** Where one simulation's rows have got to. */
interface Progress<Run> {
  run: Run
  began: number
  time: number
  lastJob: number
  stamp: string
}

/** Passes each row to its simulation. JMT can append several to a file, and each starts its clock and its jobs anew. */
function scanRuns<Run>(
  fields: Fields,
  { reading }: Proposal,
  create: () => Run,
  visit: (run: Run, passage: Passage, row: Row) => void,
): { rows: number; runs: Run[] } {
  const [loggerOf, jobOf] = [fields.label('LOGGERNAME', 'kind'), fields.label(reading.customer!, 'customer')]
  const timeOf = fields.number(reading.arrival!, 'arrival')
  const stampAt = findColumn(fields.table, 'SIMUL_START_TIME')
  const { rows, collectors } = collect(
    fields,
    { reading },
    (): Progress<Run>[] => [],
    (all, row) => {
      const [logger, job, time, stamp] = [loggerOf(row), jobOf(row), timeOf(row), row.cells[stampAt] ?? '']
      if (!logger || !job)
        throw new InputError(
          `line ${row.line}: the ${job ? "logger's name" : "job's ID"} is blank; in JMT, have every logger log its name, the timestamp and the job ID`,
        )
      const last = all.at(-1)
      if (last && time < last.time) {
        const startsAnew = stamp !== last.stamp || Number(job) <= last.lastJob
        if (!startsAnew || time > (last.began + last.time) / 2 || last.began === last.time)
          throw new InputError(
            `line ${row.line}, column "${reading.arrival}": the time goes back from ${last.time} to ${time}; give the rows in the order that JMT wrote them`,
          )
      }
      if (!last || time < last.time) all.push({ run: create(), began: time, time, lastJob: -1, stamp })
      const now = all.at(-1)!
      now.time = time
      now.lastJob = Math.max(now.lastJob, Number(job))
      visit(now.run, { logger, job, time }, row)
    },
  )
  return { rows, runs: collectors.flat().map(({ run }) => run) }
}

/** Unless they are given, an entry is a logger that no job reaches from another, and an exit one that none goes on from. */
function endsOf({ table }: Fields, proposal: Proposal): Record<'entry' | 'exit', string[]> {
  const loggers: string[] = []
  const [left, reached] = [new Set<string>(), new Set<string>()]
  scanRuns(
    new Fields(table, proposal.reading),
    proposal,
    () => ({ jobs: new Ids(), lastLoggers: new Numbers() }),
    ({ jobs, lastLoggers }, { logger, job }) => {
      if (!loggers.includes(logger)) loggers.push(logger)
      const at = jobs.placeOf(job)
      if (at === lastLoggers.length) return lastLoggers.push(loggers.indexOf(logger))
      left.add(loggers[lastLoggers.at(at)])
      reached.add(logger)
      lastLoggers.set(at, loggers.indexOf(logger))
    },
  )
  if (left.size === 0)
    throw new InputError(
      'no job passes two loggers, so there is no flow time; have loggers at the entry and the exit write to one file, keep its order, or give --value INTERARRIVAL_ANYCLASS',
    )
  const named = (field: 'entry' | 'exit'): string[] | undefined =>
    proposal.reading[field]?.split(',').map((name) => {
      const logger = loggers.find((known) => known.toLowerCase() === name.trim().toLowerCase())
      if (logger) return logger
      throw new InputError(`there is no logger "${name.trim()}"; ${suggest(name.trim(), loggers)}`, field)
    })
  const [givenEntry, givenExit] = [named('entry'), named('exit')]
  const entry = givenEntry ?? [...left].filter((logger) => !reached.has(logger))
  const exit = givenExit ?? [...reached].filter((logger) => !left.has(logger))
  const areSeveralRoutes = !givenEntry && !givenExit && entry.length > 1 && exit.length > 1
  if (entry.length === 0 || exit.length === 0 || areSeveralRoutes)
    throw new InputError(
      `jobs ${areSeveralRoutes ? 'take separate routes' : 'come round again'}, so say where a stay begins and ends; give --entry and --exit from ${loggers.join(', ')}`,
      entry.length === 0 || areSeveralRoutes ? 'entry' : 'exit',
    )
  return { entry, exit }
}

export function readPassages(fields: Fields, proposal: Proposal): { rows: number; collectors: Customers[] } {
  const { regenerate } = proposal.reading
  const { entry, exit } = endsOf(fields, proposal)
  const markOf = regenerate === 'empty' ? (): boolean => true : regenerationTest(fields, regenerate!, () => NaN)
  let strays = 0
  const { rows, runs } = scanRuns(
    fields,
    proposal,
    () => ({ customers: new Customers(), inside: new Map<string, number>() }),
    ({ customers, inside }, { logger, job, time }, row) => {
      const enters = entry.includes(logger)
      const mark = enters && markOf(row)
      if (exit.includes(logger)) {
        if (inside.has(job)) customers.depart(inside.get(job)!, time, 'served')
        else if (!enters) strays++
        inside.delete(job)
      }
      if (!enters || inside.has(job)) return
      inside.set(job, customers.count)
      customers.add({ arrival: time, departure: Infinity, value: 0, fate: 'goes-on', mark })
    },
  )
  fields.note(`A stay runs from ${entry.join(' or ')} to the job's next passage of ${exit.join(' or ')}.`)
  if (runs.length > 1 && !proposal.reading.replication)
    fields.note(`The clock starts again, so the file is read as ${formatCount(runs.length)} appended replications.`)
  if (strays > 0)
    fields.warnings.push(`Exits of a job that was not seen to enter, which are in no average: ${formatCount(strays)}.`)
  return { rows, collectors: runs.map(({ customers }) => customers) }
}
