// npm run bench -- [CASE…] [--repeats N] [--scale X]
//
// Each file in cases/ exports by default `{unit, prepare({folder, scale}), beside?, time?}`, or an object of such cases by name.
// - `prepare` gives `{args, work, peers?}`: a tare command line, and how many `unit`s it gets through, or a function
//   that reads that from its JSON output.
// - A peer is `{name, file, args, work, target?, needs?}`: a C or Python program in peers/, its arguments, the units
//   that it gets through, the ratio that Tare should reach, and a module that Python must have.
// - `beside` is `{name, target?}`: another case, with the same unit, to compare with.
// - `time` runs the command line in some other way than `timeTare` of measure.js.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { parseArgs } from 'node:util'
import { median, timeCommand, timeTare } from './measure.js'
import { peerCommand } from './peers.js'
import { markdownTable } from './table.js'

async function loadCases() {
  const cases = {}
  for (const file of readdirSync(new URL('cases', import.meta.url))) {
    const { default: found } = await import(`./cases/${file}`)
    Object.assign(cases, 'prepare' in found ? { [basename(file, '.js')]: found } : found)
  }
  return cases
}

/** Gives the commands of a case's peers, and the function that runs the case once. */
async function ready({ prepare, time = timeTare }, { scale, folder: parent }) {
  const folder = mkdtempSync(join(parent, 'case-'))
  const { args, work, peers = [] } = await prepare({ folder, scale })
  async function run() {
    const { seconds, stdout, megabytes } = await time(args, folder)
    return { seconds, megabytes, rate: (typeof work === 'function' ? work(JSON.parse(stdout)) : work) / seconds }
  }
  return { run, peers: peers.map((peer) => ({ ...peer, command: peerCommand(peer, folder) })) }
}

/** A case takes turns with all that it is compared with, so that a busy spell on the machine slows them alike. */
async function measure(own, cases, settings) {
  const { run, peers } = await ready(own, settings)
  const rivals = peers.map(({ name, target, command, args, work }) => ({
    name,
    target,
    rate: () => command && work / timeCommand(command[0], [...command.slice(1), ...args.map(String)]).seconds,
  }))
  if (own.beside) {
    const other = await ready(cases[own.beside.name], settings)
    rivals.push({ ...own.beside, name: `\`${own.beside.name}\``, rate: async () => (await other.run()).rate })
  }
  const rounds = []
  while (rounds.length < settings.repeats) {
    const round = { ...(await run()), theirs: [] }
    for (const { rate } of rivals) round.theirs.push(await rate())
    rounds.push(round)
  }
  const middle = (of) => median(rounds.map(of))
  return {
    unit: own.unit,
    seconds: middle(({ seconds }) => seconds),
    rate: middle(({ rate }) => rate),
    megabytes: Math.max(...rounds.map(({ megabytes }) => megabytes)),
    rivals: rivals.map(({ name, target }, at) => ({ name, target, rate: middle(({ theirs }) => theirs[at]) })),
  }
}

async function main(folder) {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { repeats: { type: 'string', default: '3' }, scale: { type: 'string', default: '1' } },
  })
  const [repeats, scale] = [Number(values.repeats), Number(values.scale)]
  if (!(Number.isInteger(repeats) && repeats > 0 && scale > 0)) {
    throw new Error('--repeats takes a whole number above 0, and --scale a number above 0')
  }
  const cases = await loadCases()
  const unknown = positionals.find((name) => !Object.hasOwn(cases, name))
  if (unknown) throw new Error(`there is no case "${unknown}"; choose from ${Object.keys(cases).join(', ')}`)
  const chosen = positionals.length > 0 ? positionals : Object.keys(cases)
  const results = {}
  for (const name of chosen) {
    console.error(`Measuring ${name}`)
    results[name] = await measure(cases[name], cases, { repeats, scale, folder })
  }
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}. Medians of ${repeats}.`)
  console.log(`\n${markdownTable(results)}`)
}

const scratch = mkdtempSync(join(tmpdir(), 'tare-bench-'))
try {
  await main(scratch)
} catch (error) {
  console.error(error.message)
  process.exitCode = 1
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
