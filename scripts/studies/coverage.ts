// How often the 95% intervals of `tare analyze` hold the truth: npm run study -- coverage [means|quantiles] [RUNS] [SEED]
import { formatNumber, formatPercent } from '../../src-shared/base/format'
import { meanCoverage, quantileCoverage } from './coverage/measure'
import { processes, quantileProcesses } from './coverage/processes'

const [what = 'means', count = what === 'means' ? '2000' : '1000', seed = 'intervals'] = process.argv.slice(2)
const runs = Number(count)
const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`)

function means(): void {
  row('Process', 'Covers', 'Median width', 'Warned', 'Misses unwarned')
  const all = processes.map((process) => {
    const found = meanCoverage(process, runs, seed)
    const { covered, width, warned, unwarnedMisses } = found
    const name = process.length ? `${process.name} (${process.length})` : process.name
    row(name, formatPercent(covered), formatNumber(width, 3), formatPercent(warned, 0), formatPercent(unwarnedMisses))
    return { ...found, isShort: process.length === 'short' }
  })
  const meanOf = (values: number[]): number => values.reduce((a, b) => a + b) / values.length
  const [covered, warned, unwarned] = (['covered', 'warned', 'unwarnedMisses'] as const).map((field) =>
    meanOf(all.map((found) => found[field])),
  )
  const usual = meanOf(all.flatMap(({ isShort, covered }) => (isShort ? [] : covered)))
  console.log(`Mean coverage, without the short runs: ${formatPercent(usual)}`)
  console.log(`Of all warned runs ${formatPercent((1 - covered - unwarned) / warned)} miss`)
  console.log(`Of all other runs ${formatPercent(unwarned / (1 - warned))} miss`)
}

function quantiles(): void {
  const probabilities = [0.5, 0.9, 0.99]
  row('Process', ...probabilities.map((p) => `p = ${p}`), 'Unbounded at 0.99')
  for (const process of quantileProcesses) {
    const found = quantileCoverage(process, probabilities, runs, seed)
    row(process.name, ...found.map(({ covered }) => formatPercent(covered)), formatPercent(found[2].warned, 0))
  }
}

const study = { means, quantiles }[what]
if (!study || !Number.isInteger(runs) || runs < 1) {
  console.error('Give means or quantiles, then a whole number of runs, then any seed.')
  process.exit(2)
}
console.log(
  `${runs} runs each, seed "${seed}"; a coverage of 95% has standard error ${formatPercent(Math.sqrt(0.0475 / runs))}`,
)
study()
