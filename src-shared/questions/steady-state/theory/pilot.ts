import { greatestDivisor } from '../../../math/chains/classes'
import type { Streams } from '../../../math/random/stream'
import type { CycleMoments } from '../../../models/cycle-moments'
import type { Process } from '../../../models/model'

const BATCHES = 40
const FEWEST_CYCLES = 1000
/** A cycle that is cut off after more than this share of the pilot shows that the long ones have not been seen. */
const LONGEST_UNFINISHED = 0.02

/**
 * Sums over cycles: t is the cost, d the denominator, z the reward about a provisional centre, b = β(s), r = z − b,
 * s the age, and l = t − s. Those from `bb` on are integrals over the cycle.
 */
// prettier-ignore
const NO_SUMS = {
  n: 0, t: 0, tt: 0, ttt: 0, tttt: 0, d: 0, dd: 0, dt: 0, z: 0, zd: 0, zt: 0, ztt: 0, zttt: 0, zz: 0, zzt: 0,
  bb: 0, bs: 0, ss: 0, r: 0, l: 0, rr: 0, rl: 0, ll: 0, rt: 0, lt: 0,
}
type Sums = typeof NO_SUMS
const noSums = (): Sums => ({ ...NO_SUMS })

export interface PilotMoments extends CycleMoments {
  meanD: number
  meanZD: number
}

export interface Pilot {
  cycles: number
  /** Whether all cycle lengths are multiples of a span that is longer than the clock's tick. */
  periodic: boolean
  all: PilotMoments
  /** The same without each batch of cycles in turn, for jackknife errors. */
  without: PilotMoments[]
}

function addCycle(to: Sums, lattice: number, t: number, d: number, z: number, b: number, bb: number, bs: number): void {
  const s = (t * (t - lattice)) / 2
  const ss = (s * (2 * t - lattice)) / 3
  to.n++
  to.t += t
  to.tt += t * t
  to.ttt += t * t * t
  to.tttt += t * t * t * t
  to.d += d
  to.dd += d * d
  to.dt += d * t
  to.z += z
  to.zd += z * d
  to.zt += z * t
  to.ztt += z * t * t
  to.zttt += z * t * t * t
  to.zz += z * z
  to.zzt += z * z * t
  to.bb += bb
  to.bs += bs
  to.ss += ss
  to.r += z * t - b
  to.l += t * t - s
  to.rt += (z * t - b) * t
  to.lt += (t * t - s) * t
  to.rr += z * z * t - 2 * z * b + bb
  to.rl += z * (t * t - s) - t * b + bs
  to.ll += t * t * t - 2 * t * s + ss
}

/** The longest span of which both are multiples, up to rounding; −1 if there is none. */
function commonSpan(span: number, length: number): number {
  const longer = Math.max(span, length)
  const common = greatestDivisor(longer, Math.min(span, length), 1e-10 * longer)
  return common < 1e-7 * longer ? -1 : common
}

/** Moves the centre to these cycles' own ratio, in which each sum is a polynomial. */
function momentsOf(batches: Sums[], centre: number, lattice: number): PilotMoments {
  const m = noSums()
  const cycles = batches.reduce((sum, { n }) => sum + n, 0)
  for (const key of Object.keys(m) as (keyof Sums)[]) m[key] = batches.reduce((sum, b) => sum + b[key], 0) / cycles
  const shift = m.z / m.d
  const square = (xx: number, xy: number, yy: number): number => xx - 2 * shift * xy + shift * shift * yy
  const restLeft = m.rl - shift * m.ll
  return {
    lattice,
    alpha: centre + shift,
    meanD: m.d,
    meanZD: m.zd - shift * m.dd,
    tau: [1, m.t, m.tt, m.ttt, m.tttt],
    zTau: [0, m.zt - shift * m.dt, m.ztt - shift * m.ttt, m.zttt - shift * m.tttt],
    z2: square(m.zz, m.zd, m.dd),
    z2Tau: square(m.zzt, m.ztt, m.ttt),
    past2: square(m.bb, m.bs, m.ss),
    rest: m.r - shift * m.l,
    rest2: square(m.rr, m.rl, m.ll),
    restAge: m.rt - shift * m.lt - restLeft,
    restLeft,
  }
}

/** Cycle moments from about `steps` steps of one path, in constant memory. Null if it holds too few cycles. */
export function runPilot(process: Process, streams: Streams, steps: number): Pilot | null {
  const { shape } = process
  const lattice = Number(shape === 'counted')
  const batches = Array.from({ length: BATCHES }, noSums)
  const path = process.open(streams)
  path.restart()
  let cycles = process.delayed ? -1 : 0
  let [centre, span, lastEnd] = [NaN, 0, 0]
  let [t, d, z, b, bb, bs] = [0, 0, 0, 0, 0, 0]
  for (let taken = 0; taken < steps;) {
    const { length, values, weights, costs, ends } = path.advance(Infinity)
    for (let i = 0; i < length && taken < steps; i++, taken++) {
      const weight = lattice ? 1 : weights[i]
      if (centre !== centre && weight > 0) centre = values[i]
      const gain = weight > 0 ? (values[i] - centre) * weight : 0
      // β is constant over a step of an integer clock, and rises evenly over one of a continuous clock.
      const rise = lattice ? 0 : gain
      const middle = z + rise / 2
      b += weight * middle
      bb += weight * (middle * middle + (rise * rise) / 12)
      bs += weight * (middle * (lattice ? t : t + weight / 2) + (rise * weight) / 12)
      z += gain
      d += weight
      t += shape === 'general' ? costs[i] : weight
      if (!ends[i]) continue
      if (cycles >= 0) addCycle(batches[cycles % BATCHES], lattice, t, d, z, b, bb, bs)
      if (cycles >= 0 && span >= 0 && !(lattice && span === 1)) span = commonSpan(span, t)
      cycles++
      lastEnd = taken
      t = d = z = b = bb = bs = 0
    }
  }
  if (cycles < FEWEST_CYCLES || steps - lastEnd > LONGEST_UNFINISHED * steps) return null
  const all = momentsOf(batches, centre, lattice)
  const without = batches.map((_, index) => momentsOf(batches.toSpliced(index, 1), centre, lattice))
  if (without.some(({ alpha }) => !Number.isFinite(alpha))) return null
  return { cycles, periodic: span > lattice, all, without }
}
