import type { Experiment } from '../../../src-shared/questions/contract/experiment'
import { streamsFor } from '../../../src-shared/questions/contract/streams'
import type { Theory } from '../../../src-shared/questions/contract/theory'
import { studyOf } from '../../../src-shared/questions/registry'

export default ({ experiment, pilotSteps }: { experiment: Experiment; pilotSteps?: number }): Theory =>
  studyOf(experiment).theory(streamsFor(experiment, 'pilot'), pilotSteps)
