import type { SteadyStateEstimator } from '../estimator'
import { atLeastOne } from './at-least-one'
import { beale } from './beale'
import { completed } from './completed'
import { fieller } from './fieller'
import { finishCycle } from './finish-cycle'
import { finishCycleCorrected } from './finish-cycle-corrected'
import { firstCrossing } from './first-crossing'
import { fixedWarmUp } from './fixed-warm-up'
import { glynn } from './glynn'
import { glynnRunning } from './glynn-running'
import { jackknife } from './jackknife'
import { mser5 } from './mser-5'
import { timeAverage } from './time-average'
import { tin } from './tin'

export const pathEstimators: SteadyStateEstimator[] = [
  timeAverage,
  completed,
  atLeastOne,
  finishCycle,
  finishCycleCorrected,
  jackknife,
  tin,
  beale,
  fieller,
  glynn,
  glynnRunning,
  firstCrossing,
  mser5,
  fixedWarmUp,
]
