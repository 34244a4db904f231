import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { analyzeFile } from '../../../src-main/import/output/read'
import { analysisOptions } from '../../../src-shared/work/analysis/reading'
import { analysisOfLines, queueLog, saved } from '../../support/tables'

const means = ({ by, cycles }) => [by['time-average'].estimate, cycles, by.completed?.estimate]
const close = (...values) => values.map((value) => expect.closeTo(value, 10))

describe('steps', () => {
  const log = ['time,n', '1,1', '2,5', '2,2', '4,0', '7,1', '8,0', '9,1', '11,0']

  test('a value holds until the next time, and the last of equal times wins', async () => {
    expect(means(await analysisOfLines(log))).toEqual(close(8 / 10, 2, 6 / 8))
  })

  test('a start and an end extend or clip the log', async () => {
    expect(means(await analysisOfLines(log, { start: 0, end: 16 }))).toEqual(close(8 / 16, 2, 6 / 8))
    expect(means(await analysisOfLines(log, { start: 3, end: 10 }))).toEqual(close(4 / 7, 1, 1 / 2))
  })

  test.each(['0', 'n < 1'])('cycles can start on entering %s', async (regenerate) => {
    expect(means(await analysisOfLines(log, { regenerate }))).toEqual(close(8 / 10, 2, 3 / 7))
  })

  test('replications stay apart and their cycles pool', async () => {
    const twice = log.slice(1).flatMap((row) => [`${row},a`, `${row},b`])
    expect(means(await analysisOfLines(['time,n,replication', ...twice]))).toEqual(close(8 / 10, 4, 6 / 8))
  })

  test('values that are not counts may be observations, and that is said', async () => {
    const { warnings } = await analysisOfLines(['time,delay', '1,0.5', '3,1.5', '4,0.25'])
    expect(warnings.join()).toContain('--kind series')
  })

  test('time may not go back', () => expect(analysisOfLines([...log, '3,1'])).rejects.toThrow('line 10, column "time"'))

  test("simmer's resources are not mixed, and regenerate by the whole system", async () => {
    const rows = ['a,1,1,0,1', 'b,1,1,0,1', 'a,2,1,1,2', 'a,3,1,0,1', 'a,4,0,0,0', 'b,4,0,0,0', 'a,6,1,0,1']
    const lines = ['resource,time,server,queue,system', ...rows]
    await expect(analysisOfLines(lines)).rejects.toThrow('--by resource')
    expect(means(await analysisOfLines(lines, { where: ['resource=a'], value: 'queue' }))).toEqual(
      close(1 / 5, 1, 1 / 5),
    )
    const groups = await analyzeFile(saved(lines.join('\n')), analysisOptions.parse({ by: 'resource' }))
    expect(groups.map(({ group, analysis }) => [group, analysis.rows])).toEqual([
      ['resource=a', 5],
      ['resource=b', 2],
    ])
  })

  test('an OMNeT++ vector is held until the first time limit', async () => {
    const head = [
      'version 3',
      'run r',
      'config sim-time-limit 10s',
      'config sim-time-limit 1h',
      'vector 1 N.q len:vector ETV',
      'attr interpolationmode sample-hold',
      'vector 10 N.q delay:vector TV',
    ]
    const lines = [...head, '1\t0\t0\t0', '10\t1\t7', '1\t4\t6\t2', '10\t2\t9']
    await expect(analysisOfLines(lines)).rejects.toThrow('N.q.len, N.q.delay')
    expect((await analysisOfLines(lines, { value: 'len' })).by['time-average'].estimate).toBeCloseTo(0.8, 12)
    expect((await analysisOfLines(lines, { value: 'delay' })).by['time-average'].estimate).toBe(8)
  })
})

describe('customers', () => {
  test('the order of the rows does not matter', async () => {
    const { arrivals, departures } = queueLog(60, 0.5)
    const rows = Array.from(arrivals, (arrival, i) => `${arrival},${departures[i]}`)
    const { estimates } = await analysisOfLines(['arrival,departure', ...rows])
    const property = fc.asyncProperty(fc.shuffledSubarray(rows, { minLength: 60 }), async (shuffled) => {
      expect((await analysisOfLines(['arrival,departure', ...shuffled])).estimates).toEqual(estimates)
    })
    await fc.assert(property, { seed: 1, numRuns: 20 })
  })

  test('one who has not left is counted, and keeps the system busy', async () => {
    const analysis = await analysisOfLines(['arrival,departure', '0,3', '1,2', '4,5', '6,NA', '7,10'])
    expect(means(analysis)).toEqual(close(2, 2, 5 / 3))
    expect(analysis.unfinished).toBe(1)
  })

  test("Ciw's visits are joined by customer, unless one node is chosen", async () => {
    const lines = [
      'id_number,node,arrival_date,waiting_time,exit_date,destination,queue_size_at_arrival',
      '1,1,0,0,1,2,0',
      '2,1,2,0,3,2,0',
      '1,2,1,0,4,-1,0',
      '2,2,3,1,5,-1,1',
      '3,1,6,0,7,2,0',
    ]
    const analysis = await analysisOfLines(lines)
    expect(analysis).toMatchObject({ format: 'Ciw records', unfinished: 1 })
    expect(means(analysis)).toEqual(close(3.5, 1, 3.5))
    expect(means(await analysisOfLines(lines, { measure: 'wait' }))).toEqual(close(0.5, 1, 0.5))
    expect(means(await analysisOfLines(lines, { where: ['node=1'] }))).toEqual(close(1, 2, 1))
  })

  test('date-time stamps give seconds', async () => {
    const lines = [
      'Arrival Time,Departure Time',
      '2024-02-29 23:59:30,2024-03-01 00:00:30',
      '2024-03-01 00:01:00,2024-03-01 00:01:20',
    ]
    expect(means(await analysisOfLines(lines))).toEqual(close(40, 1, 60))
  })

  test('nobody leaves before arriving', () =>
    expect(analysisOfLines(['arrival,departure', '1,2', '4,3'])).rejects.toThrow('line 3, column "departure"'))
})

test('an unclear table names the option to give', async () => {
  const lines = ['a,b', '1,5', '4,2', '2,2']
  await expect(analysisOfLines(lines)).rejects.toThrow('give --value')
  await expect(analysisOfLines(lines, { value: 'c' })).rejects.toThrow('"c" is not a known name')
  await expect(analysisOfLines(lines, { value: 'a', end: 5 })).rejects.toThrow('does not apply')
  expect((await analysisOfLines(lines, { value: 'a * b', where: ['a > 1'] })).by['time-average'].estimate).toBe(6)
})

test('a cost sets the unit of the run length', async () => {
  const { runLength } = await analysisOfLines(['reward,length,cost', '1,1,10', '5,2,30', '2,3,20'])
  expect(runLength).toMatchObject({ unit: 'units of cost', observed: 60 })
})
