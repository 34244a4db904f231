/** Short looks at a model before it is run. Their streams are fixed, so no seed changes what they find. */
import type { Process } from '../../models/model'
import type { Survey } from '../../models/survey'
import { glanceStreams } from '../contract/glance'
import { walk } from './walk'

/** About a tenth of a second of work. */
export const GLANCE_EVENTS = 2e6
/** `eventsPerCost` is rough, so it is not believed beyond this. */
const MOST_EVENTS_A_STEP = 50

/** Walks until `goOn` says no, telling it about how many events and steps have passed. */
function walkEvents(process: Process, goOn: (events: number, steps: number, endsCycle: boolean) => boolean): void {
  let [spent, steps] = [0, 0]
  walk(process, glanceStreams(), (_value, _weight, cost, endsCycle) => {
    spent += cost
    steps++
    return goOn(Math.min(MOST_EVENTS_A_STEP * steps, Math.max(steps, spent * process.eventsPerCost)), steps, endsCycle)
  })
}

/** Whether no cycle ends in this many events. A system that starts empty may empty again at once, which is not counted. */
export function hardlyRegenerates(process: Process, horizon = GLANCE_EVENTS): boolean {
  let regenerated = false
  walkEvents(process, (events, _steps, endsCycle) => {
    regenerated = endsCycle && events > GLANCE_EVENTS / 100
    return !regenerated && events < horizon
  })
  return !regenerated
}

/** A step of a path of waits is a whole customer, and so many events. */
export function eventsPerStep(process: Process): number {
  let ratio = 1
  walkEvents(process, (events, steps) => {
    ratio = events / steps
    return steps < 5000
  })
  return ratio
}

export interface Meetings {
  /** The mean of how far the copies go to meet, once the first is near its steady state. */
  mean: number
  /** Whether some pair had not met by the cap. It counts as having met there. */
  capped: boolean
  /** Whether every pair gave the same denominator, so that one run's ratio has no bias. */
  fixedDenominator: boolean
}

const PAIRS = 32

/** A lag by which the start is forgotten: ten mean times to meet, or more if a few meetings take far longer. */
export const lagFor = (mean: number, meanCube = 0): number => Math.max(10 * mean, 2 * Math.sqrt(meanCube / mean || 0))

/** Lengthens the lag until it is long beside the time to meet, or the glance has taken long enough. */
export function glanceAtMeetings(survey: Survey, cap: number): Meetings {
  const streams = glanceStreams()
  const surveyor = survey.open(streams)
  const totals = new Float64Array(2)
  const most = GLANCE_EVENTS / survey.eventsPerLength
  let [spent, replication] = [0, 0]
  for (let lag = 200 / survey.eventsPerLength; ;) {
    if (survey.counted) lag = Math.ceil(lag)
    let [pairs, total, first] = [0, 0, NaN]
    const seen = { capped: false, fixedDenominator: true }
    for (; pairs < PAIRS && (spent < most || pairs < (seen.capped ? 1 : 4)); pairs++) {
      streams.seek(replication++)
      surveyor.restart()
      surveyor.advance(lag, totals.fill(0))
      const length = surveyor.couple(cap, totals)
      if (Number.isNaN(length)) seen.capped = true
      else if (Number.isNaN(first)) first = totals[1]
      else seen.fixedDenominator &&= Math.abs(totals[1] - first) <= 1e-9 * first
      total += Number.isNaN(length) ? cap : length
      spent += lag + (Number.isNaN(length) ? cap : length)
    }
    const mean = total / pairs
    if (lag >= lagFor(mean) || spent >= most || seen.capped) return { mean, ...seen }
    lag = Math.min(most / 4, 2 * lagFor(mean))
  }
}
