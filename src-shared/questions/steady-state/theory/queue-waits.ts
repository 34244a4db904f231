import { pow } from '../../../math/elementary'
import { createLaw } from '../../../math/random/law'
import { sum } from '../../../math/statistics/sum'
import type { CycleMoments } from '../../../models/cycle-moments'
import { plainQueue } from '../../../models/kinds/queue'
import type { ModelSpec } from '../../../models/model'
import { choose, firstStepMoments } from './first-step'

/** The powers of the wait that the moments need. */
const POWERS = [0, 1, 2, 3, 4, 5]
/** Below this load the powers of the long gaps between arrivals cancel, and too few digits are left. */
const LIGHTEST_LOAD = 0.05

/**
 * Exact cycle moments of the waits in an M/G/1 queue, counted in customers; null for any other model.
 *
 * The wait is a random walk with steps X = service − gap. A cycle ends when it falls below 0, by an amount that is
 * exponential like a gap A. So a polynomial source has a polynomial solution: m − E m(· + X) = source, E m(−A) = 0.
 */
export function waitingMoments(model: ModelSpec): CycleMoments | null {
  const spec = plainQueue(model)
  const isPlain = spec?.servers === 1 && spec.capacity === undefined && spec.exceeds === undefined
  if (!isPlain || spec.measure !== 'waiting-time') return null
  const [gap, service] = [createLaw(spec.arrival), createLaw(spec.service)]
  if (!gap.memoryless || service.mean < LIGHTEST_LOAD * gap.mean) return null
  const fall = POWERS.map((k) => pow(-1, k) * gap.moment(k))
  const step = POWERS.map((k) => sum(POWERS.slice(0, k + 1).map((j) => choose(k, j) * service.moment(j) * fall[k - j])))
  const meanWait = service.moment(2) / (-2 * step[1])
  return firstStepMoments({
    discrete: true,
    alpha: meanWait,
    one: Float64Array.from(POWERS, (k) => Number(k === 0)),
    timesReward: (terms) => terms.map((term, k) => (terms[k - 1] ?? 0) - meanWait * term),
    accumulate(source) {
      const from = new Float64Array(POWERS.length)
      for (let j = POWERS.length - 2; j >= 0; j--) {
        const higher = sum(POWERS.slice(j + 2).map((k) => from[k] * choose(k, j) * step[k - j]))
        from[j + 1] = -(source[j] + higher) / ((j + 1) * step[1])
      }
      from[0] = -sum(POWERS.map((k) => from[k] * fall[k]))
      return { from, next: from.map((term, k) => term - source[k]), cycle: from[0] }
    },
  })
}
