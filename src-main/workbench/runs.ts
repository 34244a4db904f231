import { availableParallelism } from 'node:os'
import { version } from '../../package.json'
import type { Handlers } from '../../src-shared/api/method'
import type { runMethods } from '../../src-shared/api/runs'
import { InputError } from '../../src-shared/base/errors'
import { isActive, type ExperimentRun, type RunHeader } from '../../src-shared/work/experiment/run'
import { persist } from '../jobs/persist'
import type checkTask from '../jobs/tasks/check'
import type previewTask from '../jobs/tasks/preview'
import type { Context } from './context'
import type * as Replays from './replays'

// The mathematics loads when it is first needed, so that listing runs starts fast.
const replays = (): Promise<typeof Replays> => import('./replays')

export function runHandlers(context: Context): Handlers<typeof runMethods> {
  const { store, scheduler, workers, announce } = context

  function requeue({ id }: ExperimentRun, changes = {}): RunHeader {
    if (!store.owners.claim(id)) throw new InputError(`run ${id} is already running, here or in another program`)
    store.runs.update(id, changes)
    scheduler.enqueue(id)
    return store.runs.header(id)
  }

  async function stop(id: number, status: 'paused' | 'cancelled'): Promise<RunHeader> {
    if (await scheduler.stop(id, status)) return store.runs.header(id)
    const run = store.runs.header(id)
    if (isActive(run.status)) throw new InputError(`run ${id} was started elsewhere; stop it there`)
    return run.status === 'done' ? run : announce(store.runs.update(id, { status }))
  }

  return {
    async 'runs.preview'(request) {
      const trial = await workers.run<typeof previewTask>('preview', request, { urgent: true, silenceSeconds: 30 })
      return { ...trial, seconds: trial.seconds / Math.min(workers.size, availableParallelism()) }
    },
    async 'runs.start'(request) {
      void workers.warm('batch', { count: Math.min(workers.size, 16) })
      const { experiment, scenarios } = await persist(false, () =>
        workers.run<typeof checkTask>('check', request, { urgent: true }),
      )
      const { name, question, generator, confidence } = experiment
      const run = store.runs.create({
        kind: 'experiment',
        status: 'queued',
        design: experiment,
        name,
        question,
        generator,
        confidence,
        modelType: experiment.model.type,
        seed: String(experiment.seed),
        total: scenarios.length * experiment.replications,
      })
      scheduler.enqueue(run.id)
      return run
    },
    async 'runs.resume'({ id, allowScripts }) {
      const header = store.runs.header(id)
      return header.status === 'done' ? header : requeue((await replays()).repeatableRun(context, id, allowScripts))
    },
    async 'runs.extend'({ id, replications, allowScripts }) {
      const { parseExperiment } = await import('../../src-shared/work/experiment/check')
      const run = (await replays()).repeatableRun(context, id, allowScripts)
      if (run.status !== 'done') throw new InputError(`run ${id} is not finished; resume it before adding to it`)
      const design = parseExperiment({ ...run.design, replications: run.design.replications + replications })
      return requeue(run, { design, total: run.scenarios.length * design.replications })
    },
    'runs.pause': ({ id }) => stop(id, 'paused'),
    'runs.cancel': ({ id }) => stop(id, 'cancelled'),
    'runs.get': ({ id }) => store.runs.get(id),
    'runs.list': (query) => store.runs.list(query),
    'runs.label': ({ id, ...labels }) => announce(store.runs.update(id, labels)),
    'runs.delete'({ ids }) {
      const active = ids.map((id) => store.runs.header(id)).find(({ status }) => isActive(status))
      if (active) throw new InputError(`run ${active.id} is still ${active.status}; cancel it before deleting it`)
      store.runs.setDeleted(ids, true)
    },
    'runs.restore': ({ ids }) => store.runs.setDeleted(ids, false),
    'runs.estimates': async ({ id, scenario, budget }) =>
      (await replays()).keptEstimates(context, id, scenario, budget),
    'runs.replay': async (request) => (await replays()).replay(context, request),
    'runs.trace': async (request) => (await replays()).trace(context, request),
    'settings.get': () => ({ ...store.settings, database: store.path, cores: availableParallelism(), version }),
    'settings.set'({ settings }) {
      store.settings = settings
    },
  }
}
