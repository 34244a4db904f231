import type { Experiment } from '../../../src-shared/questions/contract/experiment'
import type { Truth } from '../../../src-shared/questions/contract/question'
import { streamsFor } from '../../../src-shared/questions/contract/streams'
import { studyOf } from '../../../src-shared/questions/registry'

/** A scenario's true value, found in the way that a stored run found it. Null if that way gives none. */
export default function truth({
  experiment,
  source,
}: {
  experiment: Experiment
  source: Truth['source']
}): number | null {
  if (source === 'given') return experiment.truth ?? null
  const study = studyOf(experiment)
  return source === 'exact' ? study.exact() : (study.reference(streamsFor(experiment, 'reference'))?.value ?? null)
}
