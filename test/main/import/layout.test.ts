import { describe, expect, test } from 'vitest'
import { groupOf, groupsOf, meanOf, rowsOf } from '../../support/groups'

/** A run's output as LAMMPS logs it, where Press is `level` on average. */
const thermo = (count, level, more = '') => [
  `run ${100 * count}`,
  'Per MPI rank memory allocation (min/avg/max) = 2.5 | 2.5 | 2.5 Mbytes',
  `   Step     Temp    Press ${more}`,
  ...rowsOf(count, (i) => `  ${100 * i}   1.5   ${level + (i % 2 ? 1 : -1)} ${more && '7'} `),
  `Loop time of 0.5 on 1 procs for ${100 * count} steps with 32 atoms`,
  '',
  'Section |  min time  |  avg time  |  max time  |%varavg| %total',
  '---------------------------------------------------------------',
  ...['Pair', 'Neigh', 'Comm', 'Other'].map((name) => `${name} | 0.1 | 0.1 | 0.1 | 0.0 | 25.00`),
  'Histogram: 1 0',
  'Total wall time: 0:00:01',
]
const LAMMPS = ['LAMMPS (29 Aug 2024)', 'units lj', 'pair_coeff 1 1', 'mass 1 1.0', 'neighbor 0.3 bin']
const press = { value: 'Press' }

describe('a table amid text', () => {
  test.each([4, 3000])('of %i rows is found', async (count) =>
    expect(await groupOf([...LAMMPS, ...thermo(count, 5)], press)).toMatchObject({
      mean: 5,
      rows: count,
      format: 'LAMMPS log',
    }),
  )

  test('may have warnings between its rows', async () =>
    expect(
      await meanOf([...LAMMPS, ...thermo(10, 5).toSpliced(6, 0, 'WARNING: Lost atoms: 1 (src/x.cpp:4)')], press),
    ).toBe(5))

  test.each([
    [10, 20, ''],
    [3000, 20, ''],
    [10, 20, 'Volume'],
    [3000, 20, 'Volume'],
    [20, 10, 'Volume'],
  ])('is not guessed at, when one of %i rows precedes one of %i %s', async (first, second, more) => {
    const lines = [...LAMMPS, ...thermo(first, 5), ...thermo(second, 8, more)]
    const headerLine = lines.findLastIndex((line) => line.includes('Step')) + 1
    await expect(meanOf(lines, press)).rejects.toThrow(new RegExp(`one of 8 \\(Step.*, ${headerLine} \\(Step`))
    expect(await meanOf(lines, { ...press, headerLine: 8 })).toBe(5)
    expect(await meanOf(lines, { ...press, headerLine })).toBe(8)
  })

  test('whose header repeats is joined, or kept apart, as the user says', async () => {
    const lines = ['x', 1, 3, 'x', 5, 7]
    await expect(meanOf(lines)).rejects.toThrow('--replication block')
    expect(await groupOf(lines, { replication: 'block' })).toMatchObject({ mean: 4, labels: ['1', '4'] })
    expect(await groupOf(lines, { replication: 'none' })).toMatchObject({ mean: 4, labels: [''] })
  })

  test.each([
    [['a b', '1 2', '3 4', 'half way', '5 6'], 'ends on line 3'],
    [['a,b', '1,2', '3,4', 'half way', '5,6'], 'line 4 has 1 cell'],
    [['b', '1', '2', 'oops', '3'], 'line 4, column "b"'],
    [['b', '1', '2', 'three'], 'line 4, column "b"'],
    [['a,b', '1,2', '3,4', 'five,six'], 'line 4, column "b"'],
    [['b', '#DIV/0!', '2', '3'], 'line 2, column "b"'],
    [['b', '1', '""', '3'], 'line 3, column "b": "" is a missing value'],
    [['a,b', '1,2', '3,4', '5,6', 'Mean,4'], 'line 5 is a row of totals'],
    [['1', '2,3', '4,5', '6,7', '8,9.5'], 'line 1 has 1 cell'],
  ])('is not cut short in %j', async (lines, message) => {
    const outcome = await groupOf(lines, { value: lines[0].includes('b') ? 'b' : 'column2' }).then(
      ({ warned }) => warned,
      String,
    )
    expect(outcome).toMatch(message)
  })
})

test.each([
  [['time,level,flow', 's,m,m3/h', '0,1,9', '1,2,9', '2,6,9'], 'level'],
  [['time,1,2', '0,1,9', '1,2,9', '2,6,9'], '1'],
  [[',0', '0,1', '1,2', '2,6'], '0'],
  [['day,profit', '1,(1.50)', '2,"1,010.50"', '3,"(1,000)"'], 'profit'],
  [['day,profit', '1,($1.50)', '2,$11.00', '3,-$0.50'], 'profit'],
  [['day,share', '1,100%', '2,200%', '3,600%'], 'share'],
  [['delay', '1 ms', '2 ms', '6 ms'], 'delay'],
  [['| a | b |', '|---|---|', '| 1 | 1 |', '| 1 | 2 |', '| 1 | 6 |'], 'b'],
  [['a,b', '1,0 days 00:00:01', '2,0 days 00:00:02', '3,0 days 00:00:06'], 'b'],
])('%j has the mean 3', async (lines, value) => expect(await meanOf(lines, { value })).toBeCloseTo(3, 12))

test('a label in the last row may be "mean"', async () =>
  expect(await meanOf(['method,x', 'median,1', 'median,2', 'mean,4', 'mean,5'])).toBe(3))

test('units are not mixed', () =>
  expect(meanOf(['delay', '900 ms', '1 s'])).rejects.toThrow('line 3, column "delay": "1 s" is in s'))

test('the user may say where the header is, or that there is none', async () => {
  const lines = ['a,b', 'first column,second column', '1,2', '3,4']
  expect(await meanOf(lines, { value: 'b', headerLine: 1 })).toBe(3)
  expect(await meanOf(lines, { value: 'column2', headerLine: 0 })).toBe(3)
})

test('a wide table or a long line gives a short message', async () => {
  const message = await meanOf([rowsOf(50_000, (i) => i / 7).join(',')]).catch(String)
  expect(message).toMatch(/49980 more.*down a column/)
  expect(message.length).toBeLessThan(500)
  await expect(meanOf(['1,'.repeat(600_000)])).rejects.toThrow('limit of 1 MB')
})

describe('the files of other tools', () => {
  test('GROMACS names its columns in legends', async () => {
    const head = ['# gmx energy', '@    xaxis  label "Time (ps)"', '@TYPE xy', '@ view 0.15, 0.15, 0.75, 0.85']
    const lines = [
      ...head,
      '@ s0 legend "Kinetic En."',
      '@ s1 legend "Pressure"',
      ...rowsOf(4, (i) => ` ${2 * i}.0 ${i} -7.5`),
    ]
    expect(await groupOf(lines, { value: 'Kinetic En.' })).toMatchObject({ kind: 'series', mean: 1.5 })
    expect(await meanOf(lines, { value: 'Pressure' })).toBe(-7.5)
  })

  test("NetLogo's runs are replications, and a parameter that varies is named", async () => {
    const title = [
      '"BehaviorSpace results (NetLogo 6.3.0)"',
      '"a.nlogo"',
      '"min-pxcor","max-pxcor","min-pycor","max-pycor"',
      '"-1","1","-1","1"',
    ]
    const rows = rowsOf(40, (i) => `"${(i % 4) + 1}","${i % 4 < 2 ? 10 : 20}","${i >> 2}","${(i % 4) + (i >> 2)}"`)
    const lines = [...title, '"[run number]","density","[step]","count ants"', ...rows]
    const group = await groupOf(lines, { value: 'count ants' })
    expect(group).toMatchObject({ mean: 6, labels: ['1', '2', '3', '4'], warned: expect.stringContaining('"density"') })
    expect((await groupsOf(lines, { by: 'density' })).map(({ mean, warned }) => [mean, warned])).toEqual([
      [5, ''],
      [7, ''],
    ])
  })

  test("JaamSim's runs are replications of scenarios", async () => {
    const settings = ['SoftwareName\tJaamSim\t-', ...rowsOf(8, (i) => `Setting${i}\t${i}.0\th`)].map(
      (text) => `Simulation\t${text}`,
    )
    const run = (scenario, replication, level) => [
      '',
      `##### SCENARIO ${scenario} - REPLICATION ${replication} #####`,
      '',
      'this.SimTime/1[h]\t[Q].QueueLength\t[S].WorkingTime\t[S].State',
      ...['0.0\t0.0', `1.0\t${level}.0`, '4.0\t0.0'].map((text) => `${text}\t0.5[h]\tWorking`),
    ]
    const lines = [...settings, ...run(1, 1, 2), ...run(1, 2, 6), ...run(2, 1, 8), ...run(2, 2, 8)]
    expect(await groupsOf(lines, { value: '[Q].QueueLength' })).toMatchObject([
      { name: 'scenario=1', mean: 3, labels: ['1', '2'], format: 'JaamSim log' },
      { name: 'scenario=2', mean: 6 },
    ])
    expect(await meanOf(lines, { value: '[S].WorkingTime', kind: 'series' })).toBe(0.5)
  })

  test.each([
    ['true', ['9,90', '9,80', '# Adaptation terminated', '# 0.5']],
    ['1', ['9,90', '9,80']],
    ['1', ['# Adaptation terminated']],
    ['0 (Default)', []],
  ])("CmdStan's warm-up is left out, with save_warmup = %s and %j", async (saves, warmUp) => {
    const settings = ['# stan_version_major = 2', '#  num_warmup = 3', `#  save_warmup = ${saves}`, '#  thin = 2']
    expect(await groupOf([...settings, 'lp__,theta', ...warmUp, '-1,1', '-2,2', '-1,6'])).toMatchObject({
      mean: 3,
      rows: 3,
    })
  })

  const vector = (...attributes) => [
    'version 3',
    'run r',
    'config sim-time-limit 10s',
    'vector 0 N.q x TV',
    ...attributes.map((text) => `attr ${text}`),
    ...['0\t0\t0', '0\t2\t4', '0\t8\t1'],
  ]

  test.each([
    [[], 2.6, /no interpolation mode/],
    [['enum "IDLE=0,BUSY=1"'], 2.6, /^$/],
    [['interpolationmode none'], 5 / 3, /^$/],
    [['interpolationmode backward-sample-hold'], 14 / 8, /^$/],
    [['interpolationmode linear'], 19 / 8, /^$/],
  ])('an OMNeT++ vector with %j', async (attributes, mean, warning) =>
    expect(await groupOf(vector(...attributes))).toMatchObject({
      mean: expect.closeTo(mean, 12),
      warned: expect.stringMatching(warning),
    }),
  )

  test("scavetool's runs are replications of its iteration variables", async () => {
    const run = (name, load, repetition, values) => [
      `${name},runattr,,,iterationvars,$load=${load},,`,
      `${name},runattr,,,repetition,${repetition},,`,
      `${name},config,,,sim-time-limit,10s,,`,
      `${name},vector,N.q,len:vector,,,0 6,${values}`,
      `${name},attr,N.q,len:vector,interpolationmode,sample-hold,,`,
    ]
    const header = 'run,type,module,name,attrname,attrvalue,vectime,vecvalue'
    const lines = [header, ...run('a', 1, 0, '0 5'), ...run('b', 1, 1, '0 10'), ...run('c', 2, 0, '5 5')]
    expect(await groupsOf(lines, { value: 'len' })).toMatchObject([
      { name: 'scenario=$load=1', mean: 3, labels: ['0', '1'], quantity: 'time mean of N.q.len' },
      { name: 'scenario=$load=2', mean: 5 },
    ])
  })
})
