/** A column that could change the answer is used, asked about, or named in a warning. */
import { describe, expect, test } from 'vitest'
import { groupOf, groupsOf, groupsOfFiles, meanOf, rowsOf } from '../../support/groups'

/** Rough values with no pattern at any short period. */
const noise = (i) => ((i * i * 7919) % 1009) / 1009
/** The value 0 holds for 1 and the value 4 for 3, so the mean is 3 over time and about 2 by row. */
const trace = (delimiter) => rowsOf(21, (i) => `${4 * (i >> 1) + (i % 2)}${delimiter}${4 * (i % 2)}`)

describe('a time', () => {
  test.each(['event_time', 'SimTime', 'Time (s)', 'elapsed_seconds'])('named %s weights the values', async (name) =>
    expect(await meanOf([`${name},n`, ...trace(',')])).toBe(3),
  )

  test('with no name weights counts, and says so', async () =>
    expect(await groupOf(trace(' '))).toMatchObject({ mean: 3, warned: expect.stringContaining('"column1"') }))

  test('of an unknown name is named, until the user has chosen', async () => {
    const lines = ['uhr,n', ...trace(',')]
    expect((await groupOf(lines, { value: 'n' })).warned).toContain('--time "uhr"')
    expect((await groupOf(lines, { value: 'n', kind: 'series' })).warned).toBe('')
  })

  test('in ticks that skip is named', async () => {
    expect((await groupOf(['tick,n', ...trace(',')])).warned).toContain('--time "tick"')
    expect((await groupOf(['step,x', ...rowsOf(20, (i) => `${100 * i},${i % 3}`), '1950,1'])).warned).toBe('')
  })

  test('does not weight waits', async () => {
    expect((await groupOf(['time,wait', ...trace(',')])).kind).toBe('series')
    expect(await groupOf(['arrival_time,wait', ...trace(',')], { value: 'wait' })).toMatchObject({
      kind: 'series',
      warned: '',
    })
  })

  test('that is even only at first is named', async () =>
    expect((await groupOf(['time,n', ...rowsOf(700, (i) => `${i < 600 ? i : 2 * i},${i % 3}`)])).warned).toContain(
      '"time" is not evenly spaced from line 602',
    ))

  test('or an index that starts again is named', async () =>
    expect((await groupOf(['step,x', ...rowsOf(1400, (i) => `${i % 700},${noise(i)}`)])).warned).toContain(
      '"step" starts again on line 702',
    ))
})

test('a duration is named, and weights the values when it is given', async () => {
  const lines = ['n,duration', '0,1', '4,3', '0,2', '2,2']
  expect((await groupOf(lines, { value: 'n' })).warned).toContain('--duration')
  expect(await groupOf(lines, { duration: 'duration' })).toMatchObject({ kind: 'steps', mean: 2, warned: '' })
  expect(await meanOf(lines, { duration: 'duration', where: ['n > 0'] })).toBe(16 / 5)
})

describe('an index', () => {
  test.each(['step', 'whatever'])('named %s is not the value, wherever it stands', async (name) =>
    expect(await meanOf([`energy,${name}`, ...rowsOf(20, (i) => `${i % 2},${i}`)])).toBe(0.5),
  )

  test('is not the value when the other column is empty', () =>
    expect(meanOf(['step,energy', ...rowsOf(20, (i) => `${i},`)])).rejects.toThrow(/nothing in .* energy/))
})

describe('a condition on steps', () => {
  const lines = [
    'time,n,state,node,colour',
    '0,0,idle,1,red',
    '1,2,busy,1,blue',
    '2,0,idle,1,red',
    '6,5,busy,1,blue',
    '8,0,idle,1,red',
    '9,1,busy,1,blue',
  ]

  test.each([
    { where: ['n > 0'] },
    { where: ['state=busy'] },
    { where: ['node == 1 && n != 0'] },
    { during: 'colour=blue' },
  ])('as %j drops the time in which it fails', async (options) =>
    expect(await groupOf(lines, { value: 'n', ...options })).toMatchObject({ mean: 4, rows: 3 }),
  )

  test('that may pick a subject or a state is warned of', async () =>
    expect((await groupOf(lines, { value: 'n', where: ['colour=blue'] })).warned).toContain('--during'))

  test('cannot be a group', () => expect(meanOf(lines, { value: 'n', by: 'state' })).rejects.toThrow('--during'))

  test('that picks a subject holds its value across the rows of others', async () => {
    const log = ['time,node,n', '0,1,0', '1,2,9', '2,1,4', '3,2,7', '8,1,0', '9,2,0']
    expect(await groupOf(log, { value: 'n', where: ['node == 1'] })).toMatchObject({ mean: 3, warned: '' })
    expect((await groupOf(log, { value: 'n' })).warned).toContain('"node"')
  })

  test('a missing value drops its time too', async () =>
    expect(await meanOf(['time,n', '0,2', '1,NA', '7,4', '8,0'], { skipMissing: true })).toBe(3))

  test("simmer's monitor has no column for the system", async () => {
    const log = [
      'resource,time,server,queue,capacity,queue_size',
      'a,0,1,0,1,-1',
      'a,1,1,2,1,-1',
      'a,2,0,0,1,-1',
      'a,8,1,0,1,-1',
    ]
    expect([await meanOf(log), await meanOf(log, { where: ['server=1'] })]).toEqual([0.5, 2])
  })
})

describe('a label', () => {
  const table = (name, label, shift?) => [
    `${name},x`,
    ...rowsOf(1200, (i) => `${label(i)},${noise(i) + (shift?.(i) ?? 0)}`),
  ]
  const chance = (i) => +(noise(3 * i + 1) < 0.5)

  test.each(['.chain', 'run_number', '[run number]', 'Replication ID'])('named %s parts replications', async (name) => {
    expect((await groupOf(table(name, (i) => 1 + +(i >= 600)))).labels).toEqual(['1', '2'])
    expect((await groupOf(table(name, (i) => 1 + (i % 3)))).labels).toEqual(['1', '2', '3'])
  })

  test('for more interleaved runs than the first rows show is still used or named', async () => {
    const rows = rowsOf(1800, (i) => `${i % 600},${[0, 1, 4][Math.floor(i / 600)]},${4 * Math.floor(i / 600)}`)
    expect(await meanOf(['run,time,n', ...rows], { value: 'n' })).toBe(3)
    expect((await groupOf(['run,y,n', ...rows], { value: 'n' })).warned).toContain('"run"')
  })

  test('for runs and one for their seeds do not cancel out', async () =>
    expect(await groupOf(table('seed,run', (i) => (i < 600 ? '77,1' : '91,2')))).toMatchObject({
      labels: ['1', '2'],
      warned: '',
    }))

  test('named as a scenario makes groups, unless the user pools them', async () => {
    const lines = ['run,scenario,wait', '1,old,4', '2,old,6', '1,new,1', '2,New,3']
    expect(await groupsOf(lines)).toMatchObject([
      { name: 'scenario=old', mean: 5, labels: ['1', '2'], reading: { where: ['scenario=old'] } },
      { name: 'scenario=new', mean: 2, labels: ['1', '2'] },
    ])
    expect(await groupsOf(lines, { by: 'none' })).toMatchObject([{ name: null, mean: 3.5, warned: '' }])
    expect(await groupsOf(lines, { where: ['scenario=old'] })).toMatchObject([{ name: null, mean: 5 }])
  })

  test.each([
    ['in blocks, the second far down', table('layout', (i) => (i < 900 ? 'u' : 'v'))],
    ['of numbers in blocks', table('layout', (i) => (i < 900 ? 0.5 : 0.9))],
    ['of numbers in rotation', table('layout', (i) => i % 4)],
    [
      'of a shuffled sweep',
      table(
        'layout',
        (i) => (i & 1) ^ chance(i >> 1),
        (i) => (i & 1) ^ chance(i >> 1),
      ),
    ],
    ['whose means differ', table('layout', (i) => 'uv'[chance(i)], chance)],
    ['that is a status', table('layout_status', (i) => 'uv'[chance(i)])],
  ])('%s is named', async (_, lines) =>
    expect((await groupOf(lines, { value: 'x' })).warned).toMatch(/^"layout.* pooled/),
  )

  test.each([
    ['that makes no difference', table('layout', (i) => 'uv'[chance(i)])],
    ['that is another measure', table('busy', chance, chance)],
    ['that never changes', table('layout', () => 'u')],
  ])('%s draws no warning', async (_, lines) => expect((await groupOf(lines, { value: 'x' })).warned).toBe(''))

  test('may have 1,000 values as groups, and no more', async () => {
    expect(
      await groupsOf(
        table('k', (i) => i % 1000),
        { value: 'x', by: 'k' },
      ),
    ).toHaveLength(1000)
    await expect(
      groupsOf(
        table('k', (i) => i),
        { value: 'x', by: 'k' },
      ),
    ).rejects.toThrow('limit of 1000')
  })
})

describe('several files', () => {
  const files = { 'one/out.csv': ['x,y', '1,10', '3,30'], 'two/out.csv': ['y;x', '50;5', '70;7'] }

  test('are replications, or groups', async () => {
    expect(await groupsOfFiles(files, { value: 'x' })).toMatchObject([
      { mean: 4, labels: ['one/out.csv', 'two/out.csv'], files: [0, 1] },
    ])
    expect(await groupsOfFiles(files, { values: ['x', 'y'], by: 'file' })).toMatchObject([
      { name: 'file=one/out.csv, x', mean: 2 },
      { name: 'file=two/out.csv, x', mean: 6, files: [1] },
      { name: 'file=one/out.csv, y', mean: 20 },
      { name: 'file=two/out.csv, y', mean: 60, reading: { value: 'y' } },
    ])
  })

  test('keep apart runs of the same number', async () =>
    expect((await groupsOfFiles({ a: ['run,x', '1,5'], b: ['run,x', '1,7'] }))[0].labels).toEqual(['a 1', 'b 1']))

  test('must measure the same thing, and a fault names its file', async () => {
    await expect(groupsOfFiles({ a: ['wait', 1], b: ['cost', 2] })).rejects.toThrow('b with --kind series --value cost')
    await expect(groupsOfFiles({ a: ['x', 1], b: ['x', 2, 'NA'] })).rejects.toThrow('for b, line 3')
  })
})
