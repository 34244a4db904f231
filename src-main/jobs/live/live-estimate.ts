import { InputError, messageOf } from '../../../src-shared/base/errors'
import { combineShares, noAnswer } from '../../../src-shared/work/live/answer'
import { isPreciseEnough } from '../../../src-shared/work/live/precision'
import type { EstimateDesign, EstimateOutcome } from '../../../src-shared/work/live/run'
import { doubtsAbout } from '../../../src-shared/work/live/warnings'
import type { RunChanges } from '../../store/runs'
import type { Crew } from './crew'

const TICK_MS = 200
const MAX_TRAIL = 400

/** Watches a crew: it saves the answer as it goes, and stops the crew when the answer is precise enough. */
export class LiveEstimate {
  /** Resolves once the last state is saved. It never rejects. */
  readonly ended: Promise<void>
  private readonly halt = new AbortController()
  private readonly began = Date.now()
  private trail: EstimateOutcome['trail'] = []
  private trailGap = 0
  private ending: EstimateOutcome['ending'] = null
  private fault: unknown = null

  constructor(
    private readonly design: EstimateDesign,
    private readonly crew: Crew,
    private readonly save: (changes: RunChanges) => void,
  ) {
    this.ended = this.run()
  }

  stop(ending: EstimateOutcome['ending'] = 'stopped'): void {
    this.ending ??= ending
    this.halt.abort()
  }

  private async run(): Promise<void> {
    this.tick()
    const ticker = setInterval(() => this.tick(), TICK_MS)
    try {
      await this.crew.work({ deadline: this.began + 1000 * this.design.seconds, halt: this.halt.signal })
    } catch (error) {
      this.fault ??= error
    }
    clearInterval(ticker)
    if (this.fault) this.ending = this.fault instanceof InputError ? 'bad-input' : 'fault'
    this.ending ??= 'deadline'
    const state = this.state()
    const status = this.fault ? 'failed' : state.done > 0 ? 'done' : 'cancelled'
    // What came before a fault is no fair sample, so it gives no answer.
    if (this.fault) Object.assign(state.outcome, noAnswer, { trail: [], warnings: [] })
    this.trySave({ ...state, status, total: state.done, error: this.fault ? messageOf(this.fault) : null })
  }

  private tick(): void {
    if (this.halt.signal.aborted) return
    const state = this.state()
    const { outcome } = state
    // Stopping would abandon a worker's first replication, which is what biases an answer.
    const allHaveOne = outcome.counts.every((count) => count > 0)
    if (allHaveOne && isPreciseEnough(outcome, this.design, this.crew.fewest)) this.stop('precision')
    this.trySave(state)
  }

  private trySave(changes: RunChanges): void {
    try {
      this.save(changes)
    } catch (error) {
      this.fault ??= error
      this.stop()
    }
  }

  private state(): { outcome: EstimateOutcome; seconds: number; done: number } {
    const { quantity, unit, g, shares, failed, failures, warnings, fewest } = this.crew
    const seconds = (Date.now() - this.began) / 1000
    const answer = g ? combineShares(shares, g, this.design.confidence) : noAnswer
    const { estimate, low, high } = answer
    const isDue = this.ending !== null || seconds >= (this.trail.at(-1)?.seconds ?? 0) + this.trailGap
    // Intervals from the first handful are wild, and would set the scale of the chart.
    if (isDue && answer.replications >= fewest / 10 && estimate !== null && low !== null && high !== null) {
      if (this.trail.length >= MAX_TRAIL) {
        this.trail = this.trail.filter((_, index) => index % 2 === 0)
        this.trailGap = seconds / this.trail.length
      }
      this.trail.push({ seconds, estimate, low, high })
    }
    const counts = shares.map((share) => share?.n ?? 0)
    const outcome = {
      ...answer,
      quantity,
      unit,
      counts,
      trail: this.trail,
      failed,
      failures,
      ending: this.ending,
      warnings,
    }
    outcome.warnings = [...warnings, ...doubtsAbout(outcome, this.design, fewest)]
    return { outcome, seconds, done: answer.replications }
  }
}
