import { computed, type ComputedRef } from 'vue'
import { toFailure, type Failure } from '../../src-shared/base/errors'
import type { Experiment } from '../../src-shared/questions/contract/experiment'
import type { Study } from '../../src-shared/questions/contract/question'
import { questionOf, studyOf } from '../../src-shared/questions/registry'
import { checkExperiment, parseExperiment } from '../../src-shared/work/experiment/check'
import { plain } from '../common/workbench'
import { draft, type Draft } from './draft'

export interface Check {
  experiment: Experiment | null
  /** There whenever the model is sound, even if the choice of estimators is not. */
  study: Study | null
  warnings: string[]
  failure: Failure | null
}

/** A few checks simulate a little, which the page's security policy forbids. Workers make them before a run. */
const needsWorker = (error: unknown): boolean => error instanceof WebAssembly.CompileError

function warningsOf(study: Study | null): string[] {
  try {
    return study?.warnings ?? []
  } catch (error) {
    if (needsWorker(error)) return []
    throw error
  }
}

function studyDespite(design: Draft): Study | null {
  try {
    const estimators = questionOf(String(design.question)).estimators.map(({ id }) => id)
    return studyOf(parseExperiment({ ...design, estimators }))
  } catch {
    return null
  }
}

/** The draft, checked as it is typed. */
export const useCheck = (): ComputedRef<Check> =>
  computed(() => {
    const design = plain(draft.value)
    try {
      const { experiment, studies } = checkExperiment(design)
      return { experiment, study: studies[0], warnings: warningsOf(studies[0]), failure: null }
    } catch (error) {
      if (needsWorker(error)) return { experiment: parseExperiment(design), study: null, warnings: [], failure: null }
      const study = studyDespite(design)
      return { experiment: null, study, warnings: warningsOf(study), failure: toFailure(error) }
    }
  })
