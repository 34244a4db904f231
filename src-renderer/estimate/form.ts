import { reactive } from 'vue'
import type { Input } from '../../src-shared/api/contract'
import { InputError } from '../../src-shared/base/errors'
import { commandText, commandWords } from '../../src-shared/work/live/command-line'
import { askConsent, withConsent } from '../common/consent'
import { router } from '../common/router'
import { call } from '../common/workbench'

/** An emptied number field holds ''. */
type NumberField = number | ''

/** It outlives the page, so that a second estimate starts from the first. */
export const form = reactive({
  source: 'model' as 'model' | 'command',
  /** The name of an example; empty for the experiment being designed. */
  example: '',
  command: '',
  folder: '',
  function: '',
  timeout: '' as NumberField,
  seconds: 10 as NumberField,
  percent: '' as NumberField,
  absolute: '' as NumberField,
  confidence: 0.95,
  seed: '',
})

const given = <T>(value: T | ''): T | undefined => (value === '' ? undefined : value)

/** Starts the estimate that the form describes, and goes to its page. */
export async function startEstimate(experiment: unknown): Promise<void> {
  const { seconds, percent, absolute, confidence, seed } = form
  if (seconds === '' && percent === '' && absolute === '')
    throw new InputError('Give a time or a precision to stop at.')
  const start = async (source: Input<'estimates.start'>): Promise<void> => {
    const goal = {
      seconds: given(seconds),
      absolute: given(absolute),
      relative: percent === '' ? undefined : percent / 100,
    }
    const { id } = await call('estimates.start', { ...source, ...goal, confidence, seed: given(seed) })
    await router.push(`/runs/${id}`)
  }
  if (form.source === 'model') return withConsent(experiment, (allowScripts) => start({ experiment, allowScripts }))
  const command = commandWords(form.command)
  await askConsent(commandText(command) + (form.folder && `\n\nin the folder ${form.folder}`))
  await start({
    command,
    folder: given(form.folder),
    timeout: given(form.timeout),
    function: given(form.function.trim()),
    allowScripts: true,
  })
}
