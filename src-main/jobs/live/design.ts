import { resolve } from 'node:path'
import { DEFAULT_SECONDS, type EstimateRequest } from '../../../src-shared/api/estimates'
import { InputError } from '../../../src-shared/base/errors'
import { questions } from '../../../src-shared/questions/registry'
import { parseExperiment, requireConsent } from '../../../src-shared/work/experiment/check'
import type { EstimateDesign } from '../../../src-shared/work/live/run'

/** Estimators, budgets and replications play no part in an estimate, so a file may leave them out. */
function withPlaceholders(json: unknown, changes: object): unknown {
  if (typeof json !== 'object' || json === null) return json
  const question = questions.find(({ id }) => 'question' in json && id === json.question)
  const given = Object.entries(changes).filter(([, value]) => value !== undefined)
  return {
    estimators: [question?.estimators[0].id],
    budgets: [1000],
    replications: 1,
    ...json,
    ...Object.fromEntries(given),
  }
}

/** Checks a request, and the user's consent to any code in it. */
export function designOf(request: EstimateRequest): EstimateDesign {
  const { command, absolute, relative, seed, confidence, timeout, allowScripts } = request
  if ((request.seconds ?? absolute ?? relative) === undefined) {
    throw new InputError('say when to stop, with --seconds, --absolute or --relative', 'seconds')
  }
  if (!command === (request.experiment === undefined)) throw new InputError('give either an experiment or a command')
  const goal = { seconds: request.seconds ?? DEFAULT_SECONDS, absolute, relative }
  if (command) {
    if (!allowScripts) throw new InputError('runs with all your rights; read it, then allow it', 'command')
    if (command[0].trim() === '') throw new InputError('starts with no program; name one', 'command')
    const folder = resolve(request.folder ?? '')
    return {
      ...goal,
      command,
      folder,
      function: request.function,
      timeout,
      seed: seed ?? '1',
      confidence: confidence ?? 0.95,
    }
  }
  const experiment = parseExperiment(
    withPlaceholders(request.experiment, { seed, confidence, function: request.function }),
  )
  if (Object.keys(experiment.sweep ?? {}).length > 0) {
    throw new InputError('an estimate answers one scenario; remove the sweep and put one value in its place', 'sweep')
  }
  requireConsent(experiment, allowScripts)
  return { ...goal, experiment, seed: String(experiment.seed), confidence: experiment.confidence }
}
