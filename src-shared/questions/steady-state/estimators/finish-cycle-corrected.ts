import { extendedRatio, setFromCycles, totalAge, type SteadyStateEstimator } from '../estimator'

export const finishCycleCorrected: SteadyStateEstimator = {
  id: 'finish-cycle-corrected',
  summary: 'As finish-cycle, less an estimate of its 1/t² bias from the same run.',
  formula: String.raw`r_{N+1} + \hat a_1 / t^2`,
  source: 'Awad and Glynn 2007',
  needs: ['cycles', 'cut-cycle', 'expansion'],
  estimate(run, into) {
    extendedRatio(run, into)
    const { rewards, costs } = run.cycles
    let residualAge = 0
    let residualLength = 0
    let age = 0
    for (let i = 0; i <= run.cutCycle; i++) {
      const z = rewards[i] - into.value * costs[i]
      const s = totalAge(costs[i], run.integerClock)
      residualAge += z * s
      residualLength += z * costs[i]
      age += s
    }
    // a₁ = λE[Z S₁] + ζ λE[S₁], with ζ = −λE[Zτ].
    const a1 = (residualAge - (residualLength * age) / into.cost) / into.cost
    setFromCycles(run, into.value + a1 / run.budget ** 2, into.se, into, 1)
  },
}
