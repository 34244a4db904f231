// node scripts/record-outputs.js FOLDER FILE.json.gz
// Records what the release that is built in FOLDER prints for every command, with the files that it was given, so that
// test/end-to-end/compatibility.test.ts can hold later releases to it.
import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { gzipSync } from 'node:zlib'

const [release, target] = process.argv.slice(2).map((path) => resolve(path))
const example = (name) => readFileSync(join(release, 'examples', name), 'utf8')
const changed = (name, changes) => JSON.stringify({ ...JSON.parse(example(name)), ...changes })
const head = (name, lines) => `${example(name).split('\n').slice(0, lines).join('\n')}\n`

const files = {
  'chain.json': changed('mm1k.json', { budgets: [100, 200] }),
  'network.json': changed('network.json', { budgets: [200], replications: 32 }),
  'waits.json': changed('mm1.json', { budgets: [500], replications: 32 }),
  'weather.csv': example('weather.csv'),
  'log.csv': example('data/queue-log.csv'),
  'study.csv': head('data/rate-study.csv', 61),
}

/** In order, on a copy of the database of format 1. */
const commands = [
  'list',
  'show 2',
  'show 5',
  'show 6',
  'replay 8 --replication 3 --allow-scripts',
  'resume 3 --add 8',
  'run waits.json --seed another --workers 1',
  'run network.json --replications 16 --workers 1',
  'compare 1 9',
  'export 4 7 --out rows.json',
  'report 4 --out report.md',
  'import format-1.tare',
  'backup copy.sqlite',
  'theory chain.json',
  'advise chain.json --budget 1000',
  'plan chain.json --processors 1000',
  'chain weather.csv',
  'analyze log.csv --preview',
  'analyze log.csv --measure wait',
  'cut 6 500',
  'summarize study.csv --estimate estimate --se se --method method --truth 1',
  'estimate chain.json --seconds 120 --relative 0.5 --workers 1',
  'estimate --seconds 120 --relative 0.5 --workers 1 -- echo {seed}',
]

const folder = mkdtempSync(join(tmpdir(), 'tare-record-'))
for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
copyFileSync(join(release, 'test/fixtures/format-1.sqlite'), join(folder, 'tare.sqlite'))
copyFileSync(join(release, 'test/fixtures/format-1.tare'), join(folder, 'format-1.tare'))
const options = { cwd: folder, env: { ...process.env, TARE_DB: join(folder, 'tare.sqlite') }, encoding: 'utf8' }
const outputs = commands.map((command) => {
  const [name, ...args] = command.split(' ')
  const printed = execFileSync(process.execPath, [join(release, 'bin', 'tare.js'), name, '--json', ...args], options)
  return [command, JSON.parse(printed.replaceAll(folder, '.'))]
})
const rows = JSON.parse(readFileSync(join(folder, 'rows.json'), 'utf8'))
writeFileSync(target, gzipSync(JSON.stringify({ files, outputs: Object.fromEntries(outputs), rows }), { level: 9 }))
rmSync(folder, { recursive: true })
