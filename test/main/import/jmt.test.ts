import { expect, test } from 'vitest'
import { analysisOfLines, queueLog } from '../../support/tables'

const HEADER = 'LOGGERNAME;TIMESTAMP;JOB_ID;CLASS_ID;INTERARRIVAL_SAMECLASS;INTERARRIVAL_ANYCLASS;SIMUL_START_TIME'
/** From "logger time job, …", with the other fields not logged, as is JMT's default. */
const rowsOf = (passages) => passages.split(', ').map((passage) => `${passage.replaceAll(' ', ';')};;;;`)
const read = (passages, options = {}) => analysisOfLines([HEADER, ...rowsOf(passages)], options)
const meanOf = ({ by }) => by['time-average'].estimate
const OPEN = 'In 0.5 0, In 1 1, Mid 2 0, Out 2.5 0, Mid 4 1, Out 5 1, In 6 2, Mid 7 2'

test.each([';.', ';,', ',.', '\t,', ' .', ' ,'])('a log with the marks %j gives its flow times', async (marks) => {
  const lines = [HEADER, ...rowsOf(OPEN)].map((line) => line.replaceAll('.', marks[1]).replaceAll(';', marks[0]))
  const analysis = await analysisOfLines(lines)
  expect(analysis).toMatchObject({ format: 'JMT logger', unfinished: 1, cycles: 1 })
  expect(meanOf(analysis)).toBe(3)
})

test('a queue gives the same estimates as its table of customers', async () => {
  const { arrivals, departures } = queueLog(500, 0.6)
  const passages = [...arrivals].flatMap((arrival, job) => [
    ['Logger 1', arrival, job, 'Class 1', '', '', '1/2/2024 10:00'],
    ['Logger 2', departures[job], job, 'Class 1', '', '', '1/2/2024 10:00'],
  ])
  const logged = await analysisOfLines([HEADER, ...passages.sort((a, b) => a[1] - b[1]).map((row) => row.join(';'))])
  const plain = await analysisOfLines(['arrival,departure', ...[...arrivals].map((at, job) => [at, departures[job]])])
  expect(logged.estimates).toEqual(plain.estimates)
})

test('any two loggers can bound the stay', async () =>
  expect(meanOf(await read(OPEN, { entry: 'mid' }))).toBe((0.5 + 1) / 2))

test('appended simulations, which reuse the job IDs, are replications', async () => {
  const analysis = await read(`${OPEN}, In 1 0, Out 10 0`)
  expect([analysis.replications, meanOf(analysis)]).toEqual([2, (2 + 4 + 9) / 3])
})

test('in a closed network each round is a stay, between loggers that must be named', async () => {
  const rounds = 'Out 0.5 1, In 1 0, Out 2 0, In 3 1, In 4 0, Out 5 1, Out 10 0'
  await expect(read(rounds)).rejects.toThrow('give --entry and --exit from Out, In')
  const analysis = await read(rounds, { entry: 'In', exit: 'Out' })
  expect(meanOf(analysis)).toBe((1 + 2 + 6) / 3)
  expect(analysis.warnings.join()).toContain('not seen to enter, which are in no average: 1')
  expect(meanOf(await read(rounds, { entry: 'Out', exit: 'Out' }))).toBe((4.5 + 8) / 2)
})

test("one logger's interarrival times are a series", async () => {
  const lines = [HEADER, 'A;1;0;;;1;', 'B;2;0;;;2;', 'A;4;1;;;3;']
  const value = 'interarrival_anyclass'
  await expect(analysisOfLines(lines, { value })).rejects.toThrow('--by LOGGERNAME')
  expect(meanOf(await analysisOfLines(lines, { value, where: ['loggername=A'] }))).toBe(2)
})

test.each([
  [[HEADER.replaceAll(';', ','), 'In,0,5,0,,,,', 'Out,2,5,0,,,,'], 'line 2 has 8 cells'],
  [[HEADER, 'In;1;;;;;', 'Out;2;;;;;'], "line 2: the job's ID is blank"],
  [[HEADER, ...rowsOf('In 1 0, In 2 1')], 'no job passes two loggers'],
  [[HEADER, ...rowsOf('In 1 0, Out 9 0, In 2 1, Out 10 1')], 'line 4, column "TIMESTAMP": the time goes back'],
  [[HEADER, ...rowsOf('A 1 0, B 2 0, C 3 1, D 4 1')], 'separate routes'],
])('%j is refused', (lines, message) => expect(analysisOfLines(lines)).rejects.toThrow(message))
