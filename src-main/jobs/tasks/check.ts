import type { Experiment, Scenario } from '../../../src-shared/questions/contract/experiment'
import type { Study } from '../../../src-shared/questions/contract/question'
import { checkExperiment, isScript, requireConsent } from '../../../src-shared/work/experiment/check'
import { preparationSilence, silenceFor } from '../patience'

export interface CheckedScenario extends Scenario, Pick<Study, 'events' | 'quantity' | 'costUnit'> {
  isScript: boolean
  /** The watchdog's limits, in seconds. */
  silence: { preparation: number; chunk: number }
}

/** A large model or sweep takes seconds to check, which would stall the window if the main process did it. */
export default function check(input: { experiment: unknown; allowScripts: boolean }): {
  experiment: Experiment
  scenarios: CheckedScenario[]
} {
  const { experiment, scenarios, studies } = checkExperiment(input.experiment)
  requireConsent(experiment, input.allowScripts)
  const describe = (scenario: Scenario): CheckedScenario => {
    const { events, quantity, costUnit } = studies[scenario.index]
    const silence = {
      preparation: preparationSilence(scenario.experiment),
      chunk: silenceFor(scenario.experiment, events),
    }
    return { ...scenario, events, quantity, costUnit, isScript: isScript(scenario.experiment), silence }
  }
  return { experiment, scenarios: scenarios.map(describe) }
}
