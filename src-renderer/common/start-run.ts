import { withConsent } from './consent'
import { router } from './router'
import { call } from './workbench'

/** Queues an experiment and shows its page. */
export async function startRun(experiment: unknown): Promise<void> {
  const { id } = await withConsent(experiment, (allowScripts) => call('runs.start', { experiment, allowScripts }))
  await router.push(`/runs/${id}`)
}
