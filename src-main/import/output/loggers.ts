/** A log of jobs passing loggers, as JMT writes. */
import { InputError } from '../../../src-shared/base/errors'
import { formatCount } from '../../../src-shared/base/format'
import { sum } from '../../../src-shared/math/statistics/sum'
import type { Reading } from '../../../src-shared/work/analysis/reading'
import { listSome } from '../list'
import type { Fields } from '../table/fields'
import { findColumn } from '../table/table'
import { MARKED, Passages, Points, type Ends } from './passages'
import type { Proposal, Reader } from './proposal'
import { regenerationTest } from './regeneration'
import { finishRuns } from './visits'

/** Where one simulation's rows have got to. JMT can append several to a file, and each starts its clock and its jobs anew. */
interface Run {
  passages: Passages
  began: number
  time: number
  lastJob: number
  stamp: string
}

/** Unless they are given, an entry is a logger that no job reaches from another, and an exit one that none goes on from. */
function endsOf(runs: Passages[], reading: Reading): Ends {
  const loggers = new Points('logger')
  const [left, reached] = [new Set<string>(), new Set<string>()]
  for (const { names, points, jobs, ids } of runs) {
    names.forEach(loggers.placeOf)
    const last = new Int32Array(ids.count).fill(-1)
    jobs.values.forEach((job, at) => {
      if (last[job] >= 0) {
        left.add(names[last[job]])
        reached.add(names[points.at(at)])
      }
      last[job] = points.at(at)
    })
  }
  if (left.size === 0)
    throw new InputError(
      'no job passes two loggers, so there is no flow time; have loggers at the entry and the exit write to one file, keep its order, or give --value INTERARRIVAL_ANYCLASS',
    )
  const entry = reading.entry ? loggers.named(reading.entry, 'entry') : [...left].filter((name) => !reached.has(name))
  const exit = reading.exit ? loggers.named(reading.exit, 'exit') : [...reached].filter((name) => !left.has(name))
  const areSeveralRoutes = !reading.entry && !reading.exit && entry.length > 1 && exit.length > 1
  if (entry.length === 0 || exit.length === 0 || areSeveralRoutes)
    throw new InputError(
      `jobs ${areSeveralRoutes ? 'take separate routes' : 'come round again'}, so say where a stay begins and ends; give --entry and --exit from ${listSome(loggers.names)}`,
      entry.length === 0 || areSeveralRoutes ? 'entry' : 'exit',
    )
  return { entry, exit }
}

export function loggerReader(fields: Fields, { reading }: Proposal): Reader<Run[]> {
  const [loggerOf, jobOf] = [fields.label('LOGGERNAME', 'kind'), fields.id(reading.customer!, 'customer')]
  const timeOf = fields.number(reading.arrival!, 'arrival')
  const stampAt = findColumn(fields.table, 'SIMUL_START_TIME')
  const needsEmpty = reading.regenerate === 'empty'
  const markOf = needsEmpty ? (): boolean => true : regenerationTest(fields, reading.regenerate!, () => NaN)
  const points = new Points('logger')
  return {
    create: () => [],
    add(runs, row) {
      const [logger, job, time, mark] = [loggerOf(row), jobOf(row), timeOf(row), markOf(row)]
      if (!logger || job === '')
        throw new InputError(
          `line ${row.line}: the ${job === '' ? "job's ID" : "logger's name"} is blank; in JMT, have every logger log its name, the timestamp and the job ID`,
        )
      const last = runs.at(-1)
      if (!last || time < last.time) {
        const stamp = stampAt < 0 ? '' : row.text(stampAt)
        const startsAnew = !last || stamp !== last.stamp || Number(job) <= last.lastJob
        if (last && (!startsAnew || time > (last.began + last.time) / 2 || last.began === last.time))
          throw new InputError(
            `line ${row.line}, column "${reading.arrival}": the time goes back from ${last.time} to ${time}; give the rows in the order that JMT wrote them`,
          )
        runs.push({ passages: new Passages(points.names), began: time, time, lastJob: -1, stamp })
      }
      const run = runs.at(-1)!
      run.time = time
      run.lastJob = Math.max(run.lastJob, Number(job))
      run.passages.add(points.placeOf(logger), job, time, mark ? MARKED : 0)
      return NaN
    },
    finish(parts, _, remarks) {
      const all = parts.flat().map(({ passages }) => passages)
      const ends = endsOf(all, reading)
      const runs = parts.map((part) => part.map(({ passages }) => passages.stays(ends)))
      const strays = sum(all.map((passages) => passages.strays))
      remarks.notes.push(
        `A stay runs from ${ends.entry.join(' or ')} to the job's next passage of ${ends.exit.join(' or ')}.`,
      )
      if (all.length > parts.length)
        remarks.notes.push(
          `The clock starts again, so the file is read as ${formatCount(all.length)} appended replications.`,
        )
      if (strays > 0)
        remarks.warnings.push(
          `Exits of a job that was not seen to enter, which are in no average: ${formatCount(strays)}.`,
        )
      return { ...finishRuns(runs, { needsEmpty }, remarks), quantity: 'mean flow time' }
    },
  }
}
