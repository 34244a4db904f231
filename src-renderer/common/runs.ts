import { withConsent } from './consent'
import { router } from './router'
import { call } from './workbench'

/** Queues an experiment and shows its page. */
export async function startRun(experiment: unknown): Promise<void> {
  const { id } = await withConsent(experiment, (allowScripts) => call('runs.start', { experiment, allowScripts }))
  await router.push(`/runs/${id}`)
}

/** Goes on with a stored experiment, which needs consent again if it holds a script. */
export async function resumeRun(id: number): Promise<void> {
  const { design } = await call('runs.get', { id })
  await withConsent(design, (allowScripts) => call('runs.resume', { id, allowScripts }))
}
