import type { DiscountedTheory } from '../../../questions/discounted/theory'
import type { ReciprocalTheory } from '../../../questions/reciprocal/theory'
import type { ExperimentRun } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { efficiencyChart, rankingChart } from './discounted'
import { weightCharts } from './reciprocal'

/** The charts that belong to one question alone. */
export function questionCharts(run: ExperimentRun, { scenario, theme }: { scenario: number; theme: Theme }): Chart[] {
  const theory = run.scenarios[scenario]?.theory as Partial<DiscountedTheory & ReciprocalTheory> | null | undefined
  if (theory?.ranking?.length) {
    return [rankingChart(theory as DiscountedTheory, theme), efficiencyChart(theory as DiscountedTheory, theme)]
  }
  return theory?.moments ? weightCharts(theory.moments, theme) : []
}
