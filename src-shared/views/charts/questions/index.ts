import type { DiscountedTheory } from '../../../questions/discounted/theory'
import type { ReciprocalTheory } from '../../../questions/reciprocal/theory'
import type { ExperimentRun } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { efficiencyChart, rankingChart } from './discounted'
import { weightCharts } from './reciprocal'

/** The charts that belong to one question alone. */
export function questionCharts(
  run: ExperimentRun,
  { scenario, shown, theme }: { scenario: number; shown: string[]; theme: Theme },
): Chart[] {
  const theory = run.scenarios[scenario]?.theory as Partial<DiscountedTheory & ReciprocalTheory> | null | undefined
  if (theory?.ranking?.length) {
    const isShown = ({ estimator }: { estimator: string }): boolean => shown.includes(estimator)
    const own = {
      ...theory,
      ranking: theory.ranking.filter(isShown),
      curve: theory.curve!.filter(isShown),
    } as DiscountedTheory
    return own.ranking.length > 0 ? [rankingChart(own, theme), efficiencyChart(own, theme)] : []
  }
  return theory?.moments ? weightCharts(theory.moments, theme) : []
}
