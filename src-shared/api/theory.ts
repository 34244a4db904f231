import { z } from 'zod'
import type { Theory } from '../questions/contract/theory'
import type { ScenarioInfo } from '../work/experiment/results'
import { method } from './method'
import { allowScripts } from './runs'

export interface ScenarioTheory extends Pick<ScenarioInfo, 'index' | 'parameters' | 'quantity' | 'costUnit'> {
  confidence: number
  budgets: number[]
  theory: Theory
}

export const theoryMethods = {
  /** The theory of each scenario, or of the one named. Advice and plans follow from it at no further cost. */
  'theory.compute': method(
    z.strictObject({
      experiment: z.unknown(),
      scenario: z.int().min(0).optional(),
      pilotSteps: z.int().min(10_000).max(1e10).optional(),
      allowScripts,
    }),
  ).returns<ScenarioTheory[]>(),
}
