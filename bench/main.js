// npm run bench -- [CASE…] [--repeats N] [--scale X]
//
// Each file in cases/ exports by default `{unit, prepare({folder, scale}), beside?}`, or an object of such cases by name.
// - `prepare` gives `{args, work, peers?}`: a tare command line, and how many `unit`s it gets through, or a function
//   that reads that from its JSON output.
// - A peer is `{name, file, args, work, target?, needs?}`: a C or Python program in peers/, its arguments, the units
//   that it gets through, the ratio that Tare should reach, and a module that Python must have.
// - `beside` is `{name, target?}`: another case, with the same unit, to compare with.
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

/** Tare and its peers take turns, so that a busy spell on the machine slows them alike. */
async function measure({ unit, prepare, beside }, { repeats, scale, folder }) {
  const { args, work, peers = [] } = await prepare({ folder, scale })
  const commands = peers.map((peer) => peerCommand(peer, folder)?.concat(peer.args.map(String)))
  const rounds = Array.from({ length: repeats }, () => ({
    ...timeTare(args, folder),
    theirs: commands.map((command) => command && timeCommand(command[0], command.slice(1)).seconds),
  }))
  const seconds = median(rounds.map((round) => round.seconds))
  return {
    unit,
    beside,
    seconds,
    rate: median(
      rounds.map((round) => (typeof work === 'function' ? work(JSON.parse(round.stdout)) : work) / round.seconds),
    ),
    megabytes: Math.max(...rounds.map((round) => round.megabytes)),
    peers: peers.map((peer, at) => ({
      ...peer,
      rate: commands[at] && peer.work / median(rounds.map((round) => round.theirs[at])),
    })),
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
  for (const name of new Set(chosen.flatMap((name) => [cases[name].beside?.name ?? name, name]))) {
    console.error(`Measuring ${name}`)
    results[name] = await measure(cases[name], { repeats, scale, folder })
  }
  console.log(
    `${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}. Medians of ${repeats}, start-up included.`,
  )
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
