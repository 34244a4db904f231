// npm run bench -- [CASE…] [--repeats N] [--scale X]
//
// Each file in cases/ exports by default `{unit, prepare({folder, scale}), peerModel?}`, or an object of such cases by
// name. `prepare` gives `{args, work}`: a tare command line, and how many `unit`s it gets through.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { parseArgs } from 'node:util'
import { median, timeTare } from './measure.js'
import { findPeers } from './peers.js'

async function loadCases() {
  const cases = {}
  for (const file of readdirSync(new URL('cases', import.meta.url))) {
    const { default: found } = await import(`./cases/${file}`)
    Object.assign(cases, 'prepare' in found ? { [basename(file, '.js')]: found } : found)
  }
  return cases
}

const rounded = (value) => Number(value.toPrecision(3))

/** Tare and its peers take turns, so that a busy spell on the machine slows them alike. */
async function measure({ unit, prepare, peerModel }, { peers, repeats, scale, folder }) {
  const { args, work } = await prepare({ folder, scale })
  const rivals = peerModel ? peers : []
  const rounds = Array.from({ length: repeats }, () => ({
    ...timeTare(args, folder),
    rates: rivals.map((peer) => peer.rate?.(peerModel, scale)),
  }))
  const seconds = median(rounds.map((round) => round.seconds))
  const row = {
    unit,
    seconds: rounded(seconds),
    'per second': rounded(work / seconds),
    'peak MB': Math.max(...rounds.map((round) => round.megabytes)),
  }
  for (const [index, { name, rate }] of rivals.entries()) {
    const theirs = rate && median(rounds.map((round) => round.rates[index]))
    row[name] = rate ? rounded(theirs) : 'absent'
    if (rate) row[`× ${name}`] = rounded(work / seconds / theirs)
  }
  return row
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
  const peers = findPeers(folder)
  const table = {}
  for (const name of positionals.length > 0 ? positionals : Object.keys(cases)) {
    console.error(`Measuring ${name}`)
    table[name] = await measure(cases[name], { peers, repeats, scale, folder })
  }
  console.log(
    `${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}. Medians of ${repeats}, start-up included.`,
  )
  console.table(table)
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
