import type { Scenario } from '../../../src-shared/questions/contract/experiment'
import { prepareScenario } from '../../../src-shared/work/experiment/prepare'
import type { ScenarioInfo } from '../../../src-shared/work/experiment/results'

export default (scenario: Scenario): ScenarioInfo => prepareScenario(scenario)
