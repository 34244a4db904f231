import type { Preview } from '../../../src-shared/api/runs'
import { checkExperiment, requireConsent } from '../../../src-shared/work/experiment/check'
import { knownTruth } from '../../../src-shared/work/experiment/prepare'
import { requireRoom, secondsFor } from './forecast'

/** The seconds are for one worker. */
export default function preview(input: { experiment: unknown; allowScripts: boolean }): Preview {
  const checked = checkExperiment(input.experiment)
  requireConsent(checked.experiment, input.allowScripts)
  requireRoom(checked)
  const [study] = checked.studies
  const seconds = secondsFor(checked)
  return { truth: knownTruth(checked.scenarios[0].experiment, study.exact()), warnings: study.warnings, seconds }
}
