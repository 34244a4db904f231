import { correctedRatio, setFromCycles, type FinishedCycles, type SteadyStateEstimator } from '../estimator'

export const jackknife: SteadyStateEstimator<FinishedCycles> = {
  id: 'jackknife',
  summary: 'Removes the 1/t bias by leaving out one cycle at a time.',
  formula: String.raw`N r - \frac{N-1}{N} \sum_i r_{(-i)}`,
  source: 'Glynn and Heidelberger 1992',
  needs: ['cycles', 'shifts'],
  estimate(run, into) {
    const { count, ratio, shifts, squaredShifts } = run.sums
    if (count < 2) return correctedRatio(run, 0, into)
    // The pseudo-values are r + (N − 1) δ. Rounding can take an exact spread of 0 just below it.
    const share = (count - 1) / count
    const spread = Math.max(0, squaredShifts - (shifts * shifts) / count)
    setFromCycles(run, ratio + share * shifts, Math.sqrt(share * spread), into)
  },
}
