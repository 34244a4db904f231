/** A first experiment on a model, for a design that has none yet. */
import type { Study } from '../../src-shared/questions/contract/question'
import { questionOf } from '../../src-shared/questions/registry'
import { call } from '../common/workbench'
import type { Fields } from './draft-shape'
import { asExperiment } from './request'

const MOST_ESTIMATORS = 4
/** The last two stand in where a model has no cycles. */
const USUAL = ['time-average', 'completed', 'finish-cycle', 'jackknife', 'coupled', 'mser-5']
const DOUBLINGS = 6
const SHORT_PILOT = 200_000
export const USUAL_REPLICATIONS = 10_000

export const doublingFrom = (first: number): number[] => Array.from({ length: DOUBLINGS }, (_, at) => first * 2 ** at)

export function suggestEstimators(design: Fields, study: Study | null): string[] {
  const all = questionOf(String(design.question)).estimators.map(({ id }) => id)
  const usual = design.question === 'steady-state' ? USUAL.filter((id) => all.includes(id)) : all
  return usual.filter((id) => !study?.whyNot(id)).slice(0, MOST_ESTIMATORS)
}

/** Budgets that double from the length of the long cycles, where bias is plain, to where the expansions hold. */
export async function suggestBudgets(design: Fields): Promise<number[] | null> {
  const experiment = { ...asExperiment(design), estimators: design.estimators }
  const [{ theory }] = await call('theory.compute', { experiment, scenario: 0, pilotSteps: SHORT_PILOT })
  const memory = theory.estimators.find((row) => row.memory)?.memory
  if (!memory) return null
  const first = Number(memory.toPrecision(1))
  return doublingFrom(first < 1 ? first : Math.max(2, first))
}
