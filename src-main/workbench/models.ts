import type { Handlers } from '../../src-shared/api/method'
import type { modelMethods } from '../../src-shared/api/models'
import { InputError } from '../../src-shared/base/errors'
import { parseWith } from '../../src-shared/base/schema-errors'
import { WorkerLost } from '../jobs/task'
import type importChain from '../jobs/tasks/import-chain'
import type trial from '../jobs/tasks/trial'
import type { Context } from './context'

const TRIAL_SECONDS = 15

export function modelHandlers({ workers }: Context): Handlers<typeof modelMethods> {
  return {
    'models.importChain': (request) => workers.run<typeof importChain>('import-chain', request, { urgent: true }),
    async 'models.trial'({ model, allowScripts }) {
      const { default: script } = await import('../../src-shared/models/kinds/script')
      const spec = parseWith(script.schema, model)
      if (!allowScripts)
        throw new InputError('is a script, which runs with all your rights; read it, then allow it', 'model')
      try {
        return await workers.run<typeof trial>('trial', spec, { urgent: true, silenceSeconds: TRIAL_SECONDS })
      } catch (error) {
        if (!(error instanceof WorkerLost)) throw error
        throw new InputError(
          `the trial was stopped because ${error.message}; look for a loop that never ends, or data that keeps growing`,
          'model.code',
        )
      }
    },
  }
}
