import type { Scenario } from '../../../src-shared/questions/contract/experiment'
import { prepareScenario } from '../../../src-shared/work/experiment/prepare'
import type { ScenarioInfo } from '../../../src-shared/work/experiment/results'
import { nowAndThen } from '../now-and-then'
import type { TaskContext } from '../task'

/** Its progress is the share of a reference run that is done. */
export default (scenario: Scenario, { report }: TaskContext<number>): ScenarioInfo =>
  prepareScenario(scenario, nowAndThen(report))
