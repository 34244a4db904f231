import { computed, reactive, ref, shallowRef, type Ref } from 'vue'
import { JMT_LOGGER, type DataFile, type TablePreview } from '../../src-shared/api/analyses'
import { InputError } from '../../src-shared/base/errors'
import type { AnalysisOptions, StudyOptions } from '../../src-shared/work/analysis/reading'
import type { RunHeader } from '../../src-shared/work/experiment/run'
import { getBridge } from '../bridge/bridge'
import { call } from '../common/workbench'
import { fieldsOf, FILE_FIELDS, type FormField, type FormKind } from './fields'

export const file = shallowRef<DataFile>()
export const preview = shallowRef<TablePreview>()
export const chosenKind: Ref<FormKind | ''> = ref('')
export const skipMissing = ref(false)
/** What has been typed. A blank takes the proposal. */
export const entries = reactive<Record<string, string>>({})

export const kind = computed<FormKind>(() => chosenKind.value || (preview.value?.reading.kind ?? 'series'))
export const fields = computed(() => fieldsOf(kind.value, preview.value?.format === JMT_LOGGER))

function typed(shown: FormField[]): Record<string, unknown> {
  const options: Record<string, unknown> = {}
  for (const { name, label, number } of shown) {
    const text = entries[name]?.trim()
    if (!text) continue
    if (number && !Number.isFinite(Number(text))) throw new InputError(`${label} must be a number, not "${text}"`)
    options[name] = number ? Number(text) : name === 'where' ? [text] : text
  }
  return options
}

function analysisOptions(): Partial<AnalysisOptions> {
  if (chosenKind.value === 'study') return typed(FILE_FIELDS)
  return {
    ...typed(fields.value),
    kind: chosenKind.value || undefined,
    skipMissing: skipMissing.value || undefined,
  }
}

let latest = 0

export async function refreshPreview(): Promise<void> {
  const request = ++latest
  const shown = await call('analyses.preview', { file: file.value!, options: analysisOptions() })
  if (request === latest) preview.value = shown
}

const STUDY_COLUMNS = { estimate: /^est(imate)?$/i, se: /^(se|std[._ ]?err(or)?)$/i, method: /^(method|estimator)$/i }

/** A table with estimates and their standard errors is a study. */
function proposeStudy({ columns }: TablePreview): void {
  const [estimate, se, method = ''] = Object.values(STUDY_COLUMNS).map((usual) =>
    columns.find((name) => usual.test(name)),
  )
  if (!estimate || !se) return
  chosenKind.value = 'study'
  Object.assign(entries, { estimate, se, method })
}

/** A message for the command line, with the form's labels in place of its options. */
export function inFormWords(message: string): string {
  const labels = new Map(
    [
      ...fields.value,
      { name: 'kind', label: 'Each row is' },
      { name: 'skip-missing', label: 'Skip rows with a missing value' },
    ].map(({ name, label }) => [name, `“${label}”`]),
  )
  return message
    .replace(/^(?:options\.)?(\w+): /, (whole, name) => (labels.has(name) ? `${labels.get(name)}: ` : whole))
    .replace(/--([a-z-]+)/g, (flag, name) => labels.get(name) ?? flag)
}

export async function openFile(chosen: File): Promise<void> {
  file.value = await getBridge().stageFile(chosen)
  preview.value = undefined
  chosenKind.value = ''
  skipMissing.value = false
  for (const name of Object.keys(entries)) delete entries[name]
  await refreshPreview()
  if (preview.value) proposeStudy(preview.value)
}

export async function submit(): Promise<RunHeader[]> {
  if (kind.value !== 'study') return call('analyses.create', { file: file.value!, options: analysisOptions() })
  const missing = fields.value.find(({ name }) => ['estimate', 'truth'].includes(name) && !entries[name]?.trim())
  if (missing) throw new InputError('fill this in', missing.name)
  const by = entries.by?.split(',').filter((name) => name.trim())
  const options = { ...typed(fields.value), by } as StudyOptions
  return [await call('analyses.summarize', { file: file.value!, options })]
}
