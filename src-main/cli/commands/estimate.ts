import type { Command } from 'commander'
import type { Input } from '../../../src-shared/api/contract'
import { InputError } from '../../../src-shared/base/errors'
import { formatCount, formatInterval } from '../../../src-shared/base/format'
import type { EstimateRun } from '../../../src-shared/work/live/run'
import type { Workbench } from '../../workbench/workbench'
import { addCommand, countArgument, numberArgument, print, withWorkbench, type CommonOptions } from '../command'
import { readExperimentFile } from '../experiment-file'

type Request = Input<'estimates.start'>

/** Children lead their own process groups, so none of these reaches them unless it is passed on. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const QUIET_MS = 5000

/** Typing a command after `--` is consent to run it. */
async function sourceOf(words: string[]): Promise<Request> {
  const dashes = process.argv.indexOf('--')
  const command = dashes < 0 ? [] : process.argv.slice(dashes + 1)
  if (command.length > 0 && command.length === words.length) return { command, allowScripts: true }
  if (words.length === 1) return { experiment: await readExperimentFile(words[0]) }
  throw new InputError(
    'give one experiment file, or a command after --, as in: tare estimate --seconds 60 -- python3 sim.py {seed}',
  )
}

async function runToEnd({ call, subscribe }: Workbench, request: Request): Promise<EstimateRun> {
  const { stderr } = process
  let wake = (): void => {}
  subscribe(() => wake())
  const { id } = await call('estimates.start', request)
  const stop = (): void => void call('estimates.stop', { id }).catch(() => process.exit(1))
  for (const signal of STOP_SIGNALS) process.on(signal, stop)
  for (let printed = performance.now(); ;) {
    const changed = new Promise<void>((resolve) => (wake = resolve))
    const run = (await call('runs.get', { id })) as EstimateRun
    if (stderr.isTTY) stderr.write('\r\x1b[K')
    if (run.status !== 'running') return run
    if (stderr.isTTY || performance.now() - printed > QUIET_MS) {
      printed = performance.now()
      const { low, high, replications, unit } = run.outcome
      const progress = low === null ? 'no interval yet' : formatInterval(low, high)
      stderr.write(`run ${id}: ${progress}, from ${formatCount(replications)} ${unit}${stderr.isTTY ? '' : '\n'}`)
    }
    await changed
  }
}

export default (program: Command): void => {
  addCommand(program, 'estimate', 'give one answer with an interval, in the time you have')
    .usage('[options] <file>  |  [options] -- <command...>')
    .argument('[source...]', 'an experiment file; or, after --, a command that prints numbers, with {seed} in it')
    .option('--seconds <s>', 'stop after this long (default with a precision: an hour)', numberArgument)
    .option('--absolute <h>', 'stop once the half-width of the interval is at most this', numberArgument)
    .option('--relative <share>', 'stop once it is at most this share of the estimate, such as 0.01', numberArgument)
    .option('--function <g>', 'a function of the means of the outputs, such as "x1 / x2"')
    .option('--confidence <level>', 'the level of the interval (default: 0.95)', numberArgument)
    .option('--seed <text>', 'any text')
    .option('--timeout <s>', 'fail a replication of a command after this long (default: an hour)', numberArgument)
    .option('--workers <n>', 'replications at a time (default: one to a core)', countArgument)
    .option('--allow-scripts', "run the model's script, with all your rights")
    .action(async (words: string[], { db, json, workers, ...settings }: CommonOptions & Request) => {
      const request = { ...settings, ...(await sourceOf(words)) }
      const run = await withWorkbench({ db, workers }, (workbench) => runToEnd(workbench, request))
      const { id, status, seconds, outcome } = run
      if (outcome.ending === 'bad-input') throw new InputError(run.error!)
      if (status === 'failed') throw new Error(`run ${id} failed: ${run.error}`)
      if (json) for (const warning of outcome.warnings) console.error(`warning: ${warning}`)
      const text = async (): Promise<string> => (await import('../../../src-shared/views/report/text')).runText(run)
      await print({ json }, { id, status, seconds, ...outcome, trail: undefined }, text)
      if (outcome.estimate === null) process.exitCode = 1
    })
}
