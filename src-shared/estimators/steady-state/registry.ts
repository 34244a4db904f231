import type { SteadyStateEstimator } from './estimator'
import { timeAverage } from './kinds/time-average'
import { completed } from './kinds/completed'
import { atLeastOne } from './kinds/at-least-one'
import { finishCycle } from './kinds/finish-cycle'
import { finishCycleCorrected } from './kinds/finish-cycle-corrected'
import { jackknife } from './kinds/jackknife'
import { tin } from './kinds/tin'
import { beale } from './kinds/beale'
import { fieller } from './kinds/fieller'
import { glynn } from './kinds/glynn'
import { glynnRunning } from './kinds/glynn-running'
import { mser5 } from './kinds/mser-5'
import { fixedWarmUp } from './kinds/fixed-warm-up'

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
  mser5,
  fixedWarmUp,
]
