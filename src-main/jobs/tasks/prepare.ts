export { prepareScenario as default } from '../../../src-shared/experiment/prepare'
