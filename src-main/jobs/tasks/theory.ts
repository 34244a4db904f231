import { studyOf } from '../../../src-shared/experiment/check'
import type { Experiment } from '../../../src-shared/experiment/experiment'
import { streamsFor } from '../../../src-shared/experiment/streams'
import type { Theory } from '../../../src-shared/theory/theory'

export default ({ experiment, pilotSteps }: { experiment: Experiment; pilotSteps?: number }): Theory =>
  studyOf(experiment).theory(streamsFor(experiment, 'pilot'), pilotSteps)
