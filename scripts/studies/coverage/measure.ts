import { createStreams } from '../../../src-shared/math/random/streams'
import { quantileCutOf, quantilesOf } from '../../../src-shared/work/analysis/quantiles'
import { recommend } from '../../../src-shared/work/analysis/recommend'
import type { Process } from './processes'

const CONFIDENCE = 0.95

/** Shares of all runs, and the median width. */
export interface Coverage {
  covered: number
  width: number
  warned: number
  unwarnedMisses: number
}

type Trial = { low: number; high: number; isWarned: boolean }

function coverageOf(trials: Trial[], truth: number): Coverage {
  const shareOf = (test: (trial: Trial) => boolean): number => trials.filter(test).length / trials.length
  const covers = ({ low, high }: Trial): boolean => low <= truth && truth <= high
  return {
    covered: shareOf(covers),
    width: Float64Array.from(trials, ({ low, high }) => high - low).sort()[trials.length >> 1],
    warned: shareOf(({ isWarned }) => isWarned),
    unwarnedMisses: shareOf((trial) => !trial.isWarned && !covers(trial)),
  }
}

function repeat<T>(
  { name, draw }: Process,
  runs: number,
  seed: string,
  use: (output: ReturnType<Process['draw']>) => T,
): T[] {
  const streams = createStreams(`${seed} ${name}`)
  return Array.from({ length: runs }, (_, run) => {
    streams.seek(run)
    return use(draw(streams))
  })
}

/** Of the answer and the warnings that `analyze` gives. A missing interval is a miss. */
export function meanCoverage(process: Process, runs: number, seed: string): Coverage {
  const trials = repeat(process, runs, seed, (output) => {
    const { answer, warnings } = recommend(output, CONFIDENCE)
    return { low: answer.low ?? NaN, high: answer.high ?? NaN, isWarned: warnings.length > 0 }
  })
  return coverageOf(trials, process.mean)
}

/** For each probability. Here a run counts as warned if an end is unbounded. */
export function quantileCoverage(process: Process, probabilities: number[], runs: number, seed: string): Coverage[] {
  const found = repeat(process, runs, seed, (output) => {
    const basis = recommend(output, CONFIDENCE)
    const cut = quantileCutOf(output.replications, basis)
    return quantilesOf(output.replications, probabilities, basis, { cut, confidence: CONFIDENCE }).quantiles
  })
  return probabilities.map((p, place) => {
    const trials = found.map((quantiles) => {
      const { low, high } = quantiles[place]
      return { low: low ?? -Infinity, high: high ?? Infinity, isWarned: low === null || high === null }
    })
    return coverageOf(trials, process.quantile!(p))
  })
}
