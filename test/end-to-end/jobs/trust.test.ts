import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { Store } from '../../../src-main/store/store'
import { absorbTally, packTally } from '../../../src-shared/work/experiment/tally'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'
import { open, spawnWorker } from '../../support/workbench'

const small = example('mm1k', { budgets: [20], estimators: ['completed', 'jackknife'], replications: 64 })

function query(db, sql, ...values) {
  const database = new Sqlite(db)
  const rows = database.prepare(sql).all(...values)
  database.close()
  return rows
}

/** Real workers, whose chunks `tamper` sees on their way back, with the worker's number. */
function watched(tamper) {
  let workers = 0
  return ({ onMessage, onExit }) => {
    const worker = workers++
    const see = (reply) => reply.output?.tally && tamper(reply.output, worker)
    return spawnWorker({ onExit, onMessage: (reply) => [see(reply), onMessage(reply)] })
  }
}

const flipLastBit = (values, at) => (new Uint8Array(values.buffer, values.byteOffset)[8 * at] ^= 1)

test('one chunk in a hundred is simulated twice, by two workers', async () => {
  const seen = []
  const spawn = watched(({ tally }, worker) => seen.push({ chunk: tally.join(), worker }))
  const rates = Array.from({ length: 13 }, (_, at) => 2 + at)
  const sweep = { 'model.service.rate': rates }
  const queue = example('mm1', { budgets: [100], estimators: ['time-average'], replications: 64, sweep })
  expect(await open(scratch().db, spawn).finish(queue)).toMatchObject({ status: 'done', done: 13 * 64 })
  const groups = [...Map.groupBy(seen, ({ chunk }) => chunk).values()]
  const repeats = groups.filter((group) => group.length > 1)
  expect([groups.length, repeats.length]).toEqual([208, 3])
  for (const [first, second] of repeats) expect(first.worker).not.toBe(second.worker)
})

test('a worker that gets one bit wrong stops the run, which keeps both results and cannot go on', async () => {
  const { db } = scratch()
  const { finish, call } = open(
    db,
    watched(({ tally }, worker) => worker === 1 && flipLastBit(tally, 1)),
  )
  const run = await finish(small)
  expect(run).toMatchObject({ status: 'failed', error: expect.stringMatching(/^mismatch: replications \d+ to \d+/) })
  const [one, two] = query(db, 'SELECT * FROM mismatches')
  expect([one.first, one.worker === two.worker]).toEqual([two.first, false])
  expect([...one.tally].flatMap((byte, at) => (byte === two.tally[at] ? [] : at))).toEqual([8])
  expect(query(db, 'SELECT 1 FROM chunks WHERE first = ?', one.first)).toEqual([])
  await expect(call('runs.resume', { id: run.id })).rejects.toThrow('run its design afresh')
})

test('verify finds a change to a chunk, an estimate, a summary or the truth', async () => {
  const { db, tare } = scratch()
  const { finish, call } = open(db)
  async function verifyAfter(change) {
    const { id } = await finish(small)
    query(db, `${change} run = ${id} RETURNING 1`)
    return call('runs.verify', { id })
  }
  const spoil = (blob) => `UPDATE chunks SET ${blob} = unhex('01' || substr(hex(${blob}), 3)) WHERE first = 20 AND`
  for (const [change, words] of [
    [spoil('tally'), 'replications 20 to 23 of scenario 0 gave other bits'],
    [spoil('kept'), 'replications 20 to 23 of scenario 0 gave other bits'],
    ['DELETE FROM chunks WHERE first = 20 AND', 'holds 60 replications, and should hold 64'],
    ["UPDATE summaries SET mse = mse * 1.000001 WHERE estimator = 'jackknife' AND", 'the mse of jackknife'],
    ["UPDATE scenarios SET truth = json_set(truth, '$.value', 1.3) WHERE", 'is stored as 1.3'],
  ]) {
    expect(await verifyAfter(change)).toMatchObject({ verdict: 'mismatch', finding: expect.stringContaining(words) })
  }
  expect(query(db, 'SELECT run, worker FROM mismatches')).toMatchObject([
    { run: 1, worker: 'stored' },
    { run: 1 },
    {},
    {},
  ])
  expect(await tare('verify', 1)).toMatchObject({ code: 1, stderr: expect.stringContaining('has a mismatch') })
})

test('verify passes a run that was added to: bit for bit, and up to rounding once its chunks are folded', async () => {
  const { db } = scratch()
  const { finish, call, ended } = open(db)
  const { id } = await finish(small)
  const run = await ended(await call('runs.extend', { id, replications: 77 }))
  expect(await call('runs.verify', { id })).toMatchObject({ verdict: 'same', replications: 141 })
  const store = new Store(db)
  const tallies = store.chunks.ranges(id, 0).map(({ first }) => store.chunks.get(id, 0, first).tally)
  const tally = packTally(tallies.reduce(absorbTally, null))
  store.chunks.fold(id, 0, run.done, tally)
  expect(await call('runs.verify', { id })).toMatchObject({ verdict: 'rounding' })
  tally[6] *= 1.000001
  store.chunks.fold(id, 0, run.done, tally)
  store.close()
  expect((await call('runs.verify', { id })).finding).toContain('replications 0 to 140 of scenario 0 gave other bits')
})
