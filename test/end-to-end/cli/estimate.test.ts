import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { scriptTemplates } from '../../../src-shared/models/script/templates'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'

const expectNear = ({ estimate, se }, truth) => expect(Math.abs(estimate - truth)).toBeLessThan(4 * se)
const node = (code) => ['--', process.execPath, '-e', code, '{seed}']

/** A process that has ended may stay listed, as a zombie, where nothing collects orphans. */
function isRunning(pid) {
  try {
    process.kill(pid, 0)
    return !spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout?.startsWith('Z')
  } catch {
    return false
  }
}

async function expectAllEnded(file) {
  const pids = readFileSync(file, 'utf8').trim().split(/\s+/).map(Number)
  expect(pids.length).toBeGreaterThan(1)
  await expect.poll(() => pids.filter(isRunning), { timeout: 5000 }).toEqual([])
}

describe('a model', () => {
  it.each([
    ['mm1k', 1.224932249],
    ['costly-mean', 1],
    ['discounted-chain', 11.23206559],
    ['reciprocal', 10],
  ])('answers %s to a precision', async (name, truth) => {
    const { json, write } = scratch()
    const answer = await json(
      'estimate',
      write('e.json', example(name)),
      '--relative',
      0.01,
      '--seconds',
      40,
      '--workers',
      2,
    )
    expect(answer).toMatchObject({ ending: 'precision', warnings: [] })
    expect(answer.high - answer.estimate).toBeLessThanOrEqual(0.01 * answer.estimate)
    expectNear(answer, truth)
  })

  it('runs a script only with consent, and stores the answer', async () => {
    const { tare, json, write } = scratch()
    const file = write('e.json', { question: 'steady-state', model: scriptTemplates[0].model })
    expect(await tare('estimate', file, '--seconds', 1)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--allow-scripts'),
    })
    const answer = await json('estimate', file, '--absolute', 0.05, '--allow-scripts')
    expectNear(answer, 7 / 3)
    expect((await json('show', answer.id)).outcome.estimate).toBe(answer.estimate)
  })

  it.each([
    ['mm1k', [], 'when to stop'],
    ['mm1k', ['--seconds', -1], 'seconds'],
    ['load-sweep', ['--seconds', 1], 'sweep'],
  ])('refuses %s with %j', async (name, options, reason) => {
    const { tare, write } = scratch()
    expect(await tare('estimate', write('e.json', example(name)), ...options)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(reason),
    })
  })
})

describe('an outside command', () => {
  it.skipIf(spawnSync('python3', ['-c', '']).status !== 0)('gives a correct interval from Python', async () => {
    const code = 'import random, sys; random.seed(int(sys.argv[1])); x = random.random(); print(x * x, x)'
    const answer = await scratch().json(
      'estimate',
      '--absolute',
      0.05,
      '--function',
      'variance',
      '--workers',
      2,
      '--',
      'python3',
      '-S',
      '-c',
      code,
      '{seed}',
    )
    expect(answer.replications).toBeGreaterThanOrEqual(100)
    expectNear(answer, 1 / 12)
  })

  it('waits for a first replication past the deadline', async () => {
    const answer = await scratch().json(
      'estimate',
      '--seconds',
      0.01,
      '--workers',
      3,
      ...node('setTimeout(() => console.log(process.argv[1]), 200)'),
    )
    expect(answer.counts).toEqual([1, 1, 1])
    expect(answer.warnings.join()).toContain('only 3')
  })

  /** The first copy answers. Later ones hang, each with a child in a process group of its own. */
  const HANGS = `
    const fs = require('fs')
    if (!fs.existsSync('first')) fs.writeFileSync('first', ''), console.log(1)
    else {
      const child = require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 2e5)'], { detached: true })
      fs.writeFileSync('pids', process.pid + ' ' + child.pid)
    }`

  it('ends what it abandons at the deadline, with its descendants', async () => {
    const { json, folder } = scratch()
    expect(await json('estimate', '--seconds', 5, '--workers', 1, ...node(HANGS))).toMatchObject({
      replications: 1,
      failed: 0,
      low: null,
    })
    await expectAllEnded(join(folder, 'pids'))
  })

  it.skipIf(process.platform === 'win32')('gives the answer so far on Ctrl-C, and leaves nothing behind', async () => {
    const { start, folder } = scratch()
    const { child, ended } = start('estimate', '--json', '--seconds', 100, '--workers', 1, ...node(HANGS))
    await expect.poll(() => existsSync(join(folder, 'pids')), { timeout: 60_000 }).toBe(true)
    child.kill('SIGINT')
    expect(JSON.parse((await ended).stdout)).toMatchObject({ estimate: 1, ending: 'stopped' })
    await expectAllEnded(join(folder, 'pids'))
  })

  it('counts failures, with their seeds and error output', async () => {
    const code = `const seed = process.argv[1]; console.error('at', seed); console.log(seed % 3 === 1 ? 'oops' : 1); process.exitCode = seed % 3 === 2 ? 3 : 0`
    const answer = await scratch().json('estimate', '--seconds', 0.01, '--workers', 16, ...node(code))
    expect(answer.failed + answer.replications).toBe(16)
    expect(answer.warnings.join()).toContain(`${answer.failed} of 16 replications failed`)
    for (const { seed, reason, errorOutput } of answer.failures) {
      expect(reason).toMatch(seed % 3 === 1 ? /printed "oops"/ : /exited with code 3/)
      expect(errorOutput).toBe(`at ${seed}`)
    }
  })

  it.each([
    [node('throw new Error("broken")'), 1, /with seed \d+ the command exited with code 1[^]*broken/],
    [['--timeout', 0.2, ...node('setTimeout(() => {}, 2e5)')], 1, /still running after 0.2 s/],
    [node('console.log(1, 2)'), 2, /prints x1, x2/],
    [['--', 'no-such-simulator'], 2, /cannot be started/],
  ])('has no answer for %j', async (words, code, reason) => {
    expect(await scratch().tare('estimate', '--seconds', 0.1, '--workers', 1, ...words)).toMatchObject({
      code,
      stderr: expect.stringMatching(reason),
    })
  })
})
