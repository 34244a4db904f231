import { scriptTemplates } from '../../src-shared/models/script/templates.ts'
import { experimentCase } from '../experiment-case.js'

const [{ model }] = scriptTemplates

export default {
  'script-queue': experimentCase('mm1', { unit: 'customers', model, truth: 7 / 3, replications: 20_000 }),
}
