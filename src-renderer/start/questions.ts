import callCentre from '../../examples/questions/call-centre.json'
import clinic from '../../examples/questions/clinic.json'
import workshop from '../../examples/questions/workshop.json'
import shortRuns from '../../examples/mm1k.json'
import { draftOf } from '../design/draft-shape'

const SECONDS = 5

/** The examples on the first screen. */
export const questions = [
  { sketch: 'target', ...callCentre, draft: draftOf(callCentre, { seconds: SECONDS, all: true, atMost: 0.2 }) },
  { sketch: 'choice', ...clinic, draft: draftOf(clinic, { seconds: SECONDS, all: true, best: 'min' }) },
  { sketch: 'tail', ...workshop, draft: draftOf(workshop, { seconds: SECONDS, all: true, quantiles: [0.95] }) },
  {
    sketch: 'estimators',
    name: 'Which estimator suits a short run?',
    description: 'A small queue is stopped early, and each estimator’s error is set beside its theory.',
    draft: draftOf(shortRuns),
  },
] as const
