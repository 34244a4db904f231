import { computed, reactive, ref, shallowRef, type Ref } from 'vue'
import type { AnalysisOptions, StudyOptions, TableKind } from '../../src-shared/analysis/reading'
import { JMT_LOGGER, type DataFile, type TablePreview } from '../../src-shared/api/analyses'
import { InputError } from '../../src-shared/errors'
import type { RunHeader } from '../../src-shared/experiment/run'
import { getBridge } from '../bridge/bridge'
import { call } from '../common/workbench'

export type FormKind = TableKind | 'study'

/** A field of the form: a column or expression, unless it is a number or has choices. */
export interface FormField {
  name: string
  label: string
  number?: boolean
  choices?: string[]
}

export const kindLabels: Record<FormKind, string> = {
  customers: 'a customer, with arrival and departure',
  steps: 'a value that holds until the next time',
  series: 'an observation',
  cycles: 'a cycle, with reward and length',
  study: 'an estimate from a simulation study',
}

const value = { name: 'value', label: 'Value' }
const regenerate = { name: 'regenerate', label: 'Regenerate at' }
const replication = { name: 'replication', label: 'Replication' }
const OWN_FIELDS: Record<FormKind, FormField[]> = {
  cycles: [
    { name: 'value', label: 'Reward' },
    { name: 'length', label: 'Length' },
    { name: 'cost', label: 'Cost' },
  ],
  series: [value, regenerate],
  steps: [
    value,
    { name: 'time', label: 'Time' },
    { name: 'start', label: 'Start', number: true },
    { name: 'end', label: 'End', number: true },
    regenerate,
  ],
  customers: [
    { name: 'measure', label: 'Measure', choices: ['flow', 'wait'] },
    { name: 'value', label: 'Or another value' },
    { name: 'arrival', label: 'Arrival' },
    { name: 'departure', label: 'Departure' },
    { name: 'customer', label: 'Join visits by' },
    regenerate,
  ],
  study: [
    { name: 'estimate', label: 'Estimate' },
    { name: 'se', label: 'Standard error' },
    { name: 'method', label: 'Method' },
    { name: 'truth', label: 'True value' },
    { name: 'by', label: 'Scenario columns, with commas' },
    replication,
  ],
}
/** A log of passages has no columns to choose. */
const LOGGER_FIELDS: FormField[] = [
  { name: 'entry', label: 'Entry logger' },
  { name: 'exit', label: 'Exit logger' },
  regenerate,
]
const GROUPING: FormField[] = [
  replication,
  { name: 'by', label: 'One analysis for each' },
  { name: 'precision', label: 'Relative precision wanted', number: true },
]
const TABLE_FIELDS: FormField[] = [
  { name: 'where', label: 'Keep rows where' },
  { name: 'confidence', label: 'Confidence', number: true },
]
export const FILE_FIELDS: FormField[] = [
  { name: 'decimal', label: 'Decimal mark', choices: ['point', 'comma'] },
  { name: 'dates', label: 'Order of dates', choices: ['dmy', 'mdy'] },
  { name: 'sheet', label: 'Sheet' },
]

export const file = shallowRef<DataFile>()
export const preview = shallowRef<TablePreview>()
export const chosenKind: Ref<FormKind | ''> = ref('')
export const skipMissing = ref(false)
/** What has been typed. A blank takes the proposal. */
export const entries = reactive<Record<string, string>>({})

export const kind = computed<FormKind>(() => chosenKind.value || (preview.value?.reading.kind ?? 'series'))
export const fields = computed(() => [
  ...(kind.value === 'customers' && preview.value?.format === JMT_LOGGER ? LOGGER_FIELDS : OWN_FIELDS[kind.value]),
  ...(kind.value === 'study' ? [] : GROUPING),
  ...TABLE_FIELDS,
])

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
    ...typed([...fields.value, ...FILE_FIELDS]),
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

export async function openFile(chosen: File): Promise<void> {
  file.value = await getBridge().stageFile(chosen)
  preview.value = undefined
  chosenKind.value = ''
  skipMissing.value = false
  for (const name of Object.keys(entries)) delete entries[name]
  await refreshPreview()
}

export async function submit(): Promise<RunHeader[]> {
  if (kind.value !== 'study') return call('analyses.create', { file: file.value!, options: analysisOptions() })
  const by = entries.by?.split(',').filter((name) => name.trim())
  const options = { ...typed([...fields.value, ...FILE_FIELDS]), by } as StudyOptions
  return [await call('analyses.summarize', { file: file.value!, options })]
}
