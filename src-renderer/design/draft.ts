import { ref, watch } from 'vue'
import { parseJson } from '../../src-shared/base/json'
import { router } from '../common/router'
import { changeSettings, settings } from '../common/settings'
import { plain } from '../common/workbench'
import { firstExample } from '../start/examples'

export type Draft = Record<string, unknown>

/** The experiment being designed. It need not be valid, and it is saved as it changes. */
export const draft = ref<Draft>(settings.draft ? JSON.parse(settings.draft) : plain(firstExample))

let saving = Promise.resolve()
watch(
  () => JSON.stringify(draft.value),
  (text) => (saving = saving.catch(() => {}).then(() => changeSettings({ draft: text }))),
)

export function editExperiment(experiment: unknown): void {
  draft.value = plain(experiment as Draft)
  void router.push('/design')
}

export function parseDraft(text: string): Draft {
  const json = parseJson(text, 'the text')
  if (typeof json === 'object' && json !== null && !Array.isArray(json)) return json as Draft
  throw new Error('an experiment is one JSON object')
}
