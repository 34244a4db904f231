import { shallowRef } from 'vue'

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

/** What the user types into code that they have allowed is their own, and is allowed too. */
export function carryConsent(before: string, after: string): void {
  if (allowed.has(before)) allowed.add(after)
}

/** Runs `action`, first asking for consent to every script in the experiment, those of its scenarios included. */
export async function withConsent<T>(experiment: unknown, action: (allowScripts: boolean) => Promise<T>): Promise<T> {
  const { isScript, parseExperiment, scenariosOf } = await import('../../src-shared/work/experiment/check')
  const scenarios = scenariosOf(parseExperiment(experiment)).map((scenario) => scenario.experiment)
  const scripts = scenarios.filter(isScript).map(({ model }) => String(model.code))
  for (const code of scripts) await askConsent(code)
  return action(scripts.length > 0)
}
