export { prepareScenario as default } from '../../../src-shared/work/experiment/prepare'
