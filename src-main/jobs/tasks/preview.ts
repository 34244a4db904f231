import type { Preview } from '../../../src-shared/api/runs'
import { studyOf } from '../../../src-shared/questions/registry'
import { checkExperiment, requireConsent } from '../../../src-shared/work/experiment/check'
import { knownTruth } from '../../../src-shared/work/experiment/prepare'
import { openReplicator } from '../../../src-shared/work/experiment/replicator'

const TRIAL_EVENTS = 2e5
const TRIAL_MS = 100

/** Times the first scenario on budgets cut down to a trial's size. The seconds are for one worker. */
export default function preview(input: { experiment: unknown; allowScripts: boolean }): Preview {
  const { experiment: design, scenarios, studies } = checkExperiment(input.experiment)
  requireConsent(design, input.allowScripts)
  const [{ experiment }] = scenarios
  const shrink = TRIAL_EVENTS / studies[0].events
  const budgets = shrink < 1 ? [Math.ceil(Math.max(...experiment.budgets) * shrink)] : experiment.budgets
  const trial = { ...experiment, budgets, processors: 1 }
  const replicate = openReplicator(trial)
  let done = 0
  const msEach = (): number => {
    const [start, used, before] = [performance.now(), process.cpuUsage(), done]
    while (performance.now() - start < TRIAL_MS) replicate(done++)
    // On a busy machine the clock runs on while the trial waits; while other threads compile, processor time does.
    const { user, system } = process.cpuUsage(used)
    return Math.min(performance.now() - start, (user + system) / 1000 || Infinity) / (done - before)
  }
  // The first rounds include compiling.
  const secondsPerEvent = Math.min(msEach(), msEach(), msEach()) / 1000 / studyOf(trial).events
  const events = scenarios.reduce(
    (sum, { index, experiment }) => sum + studies[index].events * experiment.processors,
    0,
  )
  return {
    truth: knownTruth(experiment, studies[0].exact()),
    warnings: studies[0].warnings,
    seconds: secondsPerEvent * events * design.replications,
  }
}
