import { shallowRef } from 'vue'
import { modelKindOf } from '../../src-shared/models/registry'

/** The question that ConsentDialog is showing. */
export const consentRequest = shallowRef<{ code: string; answer(allowed: boolean): void } | null>(null)

/** Code that the user has allowed since the window opened. */
const allowed = new Set<string>()

/** Shows the code and asks, once for each text. Throws if the user declines. */
export async function askConsent(code: string): Promise<void> {
  if (allowed.has(code)) return
  const agreed = await new Promise<boolean>((answer) => (consentRequest.value = { code, answer }))
  consentRequest.value = null
  if (!agreed) throw new Error('The code was not run.')
  allowed.add(code)
}

/** Every script that an experiment would run, those in its sweep included. */
async function scriptsOf(experiment: unknown): Promise<string[]> {
  const { parseExperiment, scenariosOf } = await import('../../src-shared/work/experiment/check')
  const models = scenariosOf(parseExperiment(experiment)).map((scenario) => scenario.experiment.model)
  return [...new Set(models.filter((model) => modelKindOf(model).runsCode).map((model) => String(model.code)))]
}

/** Runs `action`, first asking for consent if the experiment holds a script. */
export async function withConsent<T>(experiment: unknown, action: (allowScripts: boolean) => Promise<T>): Promise<T> {
  const scripts = await scriptsOf(experiment)
  for (const code of scripts) await askConsent(code)
  return action(scripts.length > 0)
}
