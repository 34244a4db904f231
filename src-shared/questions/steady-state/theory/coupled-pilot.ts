/**
 * Constants from coupled runs, which need no cycles. Each run goes to a lag T by which the start is forgotten, on to
 * 2T, and is coupled there. With S(t) its centred total by t, and A the correction,
 *
 *   E S(t)² = σ² t + c of the time average,   γ = −EA,   c of coupled = c of the time average + E[(S + A)² − S²].
 */
import type { Streams } from '../../../math/random/stream'
import type { Coupling } from '../coupling'
import { lagFor } from '../glances'

/** As many as a pilot of cycles has, so that the errors of the two can be added. */
const BATCHES = 40
const FEWEST_RUNS = 2 * BATCHES
const MOST_RUNS = 1000 * BATCHES
/** The share of the work that goes to choosing the lag. */
const TRIAL = 0.1

interface Run {
  /** Reward and denominator at T, at 2T, and after coupling. */
  totals: number[]
  overshoot: number
}

export interface CoupledConstants {
  alpha: number
  sigma2: number
  gamma: number
  /** The c of coupled, and how far it is above that of the time average. */
  mse2: number
  extra: number
  /** The 1/t bias of one run's ratio. */
  ratioBias: number
  overshoot: number
  overshootCube: number
}

export interface CoupledPilot {
  runs: number
  lag: number
  fixedDenominator: boolean
  all: CoupledConstants
  /** The same without each batch of runs in turn, for jackknife errors. */
  without: CoupledConstants[]
}

function meanOver(runs: Run[], value: (run: Run) => number): number {
  return runs.reduce((sum, run) => sum + value(run), 0) / runs.length
}

function constantsOf(runs: Run[], lag: number): CoupledConstants {
  const denominator = meanOver(runs, ({ totals }) => totals[5])
  const alpha = meanOver(runs, ({ totals }) => totals[4]) / denominator
  const rate = denominator / (2 * lag)
  const centred = ({ totals }: Run, stage: number): number => (totals[2 * stage] - alpha * totals[2 * stage + 1]) / rate
  const [half, whole, corrected] = [0, 1, 2].map((stage) => meanOver(runs, (run) => centred(run, stage) ** 2))
  const sigma2 = (whole - half) / lag
  return {
    alpha,
    sigma2,
    gamma: meanOver(runs, (run) => centred(run, 1) - centred(run, 2)),
    mse2: corrected - 2 * lag * sigma2,
    extra: corrected - whole,
    ratioBias: -meanOver(runs, (run) => centred(run, 2) * (run.totals[5] - denominator)) / denominator,
    overshoot: meanOver(runs, ({ overshoot }) => overshoot),
    overshootCube: meanOver(runs, ({ overshoot }) => overshoot ** 3),
  }
}

/** About `events` of work. Null if that holds too few runs, or a pair does not meet. */
export function runCoupledPilot(coupling: Coupling, streams: Streams, events: number): CoupledPilot | null {
  const { survey, cap } = coupling
  const { mean, capped } = coupling.meetings()
  if (capped) return null
  const surveyor = survey.open(streams)
  const totals = new Float64Array(2)
  const length = events / survey.eventsPerLength
  let replication = 1
  function runs(lag: number, share: number): Run[] | null {
    const count = Math.min(share * MOST_RUNS, Math.floor((share * length) / (2 * (lag + mean))))
    const made = Array.from({ length: count }, (): Run => {
      streams.seek(replication++)
      surveyor.restart()
      totals.fill(0)
      const stages = [0, 1].flatMap(() => (surveyor.advance(lag, totals), [...totals]))
      const overshoot = surveyor.couple(cap, totals)
      return { totals: [...stages, ...totals], overshoot }
    })
    return count < share * FEWEST_RUNS || made.some(({ overshoot }) => Number.isNaN(overshoot)) ? null : made
  }
  const whole = (lag: number): number => (survey.counted ? Math.ceil(lag) : lag)
  const firstLag = whole(lagFor(mean))
  // Copies that are never apart say nothing of how long the process remembers.
  const trial = firstLag > 0 ? runs(firstLag, TRIAL) : null
  if (!trial) return null
  const { overshoot, overshootCube } = constantsOf(trial, firstLag)
  const lag = whole(lagFor(overshoot, 4 * overshootCube))
  const main = lag > 0 ? runs(lag, 1) : null
  if (!main) return null
  const all = constantsOf(main, lag)
  const without = Array.from({ length: BATCHES }, (_, batch) =>
    constantsOf(
      main.filter((_, i) => i % BATCHES !== batch),
      lag,
    ),
  )
  if (without.some(({ alpha }) => !Number.isFinite(alpha))) return null
  const fixedDenominator = main.every((run) => Math.abs(run.totals[5] / main[0].totals[5] - 1) <= 1e-9)
  return { runs: main.length, lag, fixedDenominator, all, without }
}
