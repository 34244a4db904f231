import type { estimateMethods } from '../../src-shared/api/estimates'
import type { Handlers } from '../../src-shared/api/method'
import { InputError } from '../../src-shared/base/errors'
import { commandText } from '../../src-shared/work/live/command-line'
import type { EstimateDesign } from '../../src-shared/work/live/run'
import type { LiveEstimate } from '../jobs/live/live-estimate'
import type { RunChanges } from '../store/runs'
import type { Context } from './context'

function labelsOf(design: EstimateDesign): RunChanges & { name: string } {
  if ('command' in design)
    return { name: commandText(design.command).slice(0, 500), question: 'mean', modelType: 'command' }
  const { name, question, model, generator } = design.experiment
  return { name, question, modelType: model.type, generator }
}

export function estimateHandlers({ store, workers, emit, onClose }: Context): Handlers<typeof estimateMethods> {
  const going = new Map<number, LiveEstimate>()

  async function stop(estimate: LiveEstimate): Promise<void> {
    estimate.stop()
    await estimate.ended
  }

  onClose(async () => void (await Promise.all([...going.values()].map(stop))))

  return {
    async 'estimates.start'(request) {
      const [{ designOf }, { CommandCrew }, { modelCrew }, { LiveEstimate }] = await Promise.all([
        import('../jobs/live/design'),
        import('../jobs/live/command-crew'),
        import('../jobs/live/model-crew'),
        import('../jobs/live/live-estimate'),
      ])
      const design = designOf(request)
      const crew = 'command' in design ? new CommandCrew(design, workers.size) : modelCrew(design.experiment, workers)
      const { seed, confidence, seconds } = design
      const { id } = store.runs.create({ kind: 'estimate', design, seed, confidence, ...labelsOf(design) })
      const estimate = new LiveEstimate(design, crew, (changes) => {
        const run = store.runs.update(id, changes)
        emit({
          type: 'run',
          run,
          secondsLeft: request.seconds === undefined ? null : Math.max(0, seconds - run.seconds),
        })
      })
      going.set(id, estimate)
      void estimate.ended.then(() => going.delete(id))
      return store.runs.header(id)
    },

    async 'estimates.stop'({ id }) {
      const estimate = going.get(id)
      if (estimate) await stop(estimate)
      const run = store.runs.header(id)
      if (run.status === 'running')
        throw new InputError(`run ${id} is not an estimate that this program started; stop it where it began`)
      return run
    },
  }
}
