/** The user's own program, as a kind of model. */
import { DEFAULT_SECONDS } from '../../src-shared/api/estimates'
import { modelOf, type Fields } from './draft-shape'
import { asList, asRecord, type Schema } from './form/schema'

export const commandSchema: Schema = {
  title: 'My own program',
  description:
    'Each start gets a new number for {seed}, and must print a last line of numbers (x1, x2, …) or a JSON object.',
  required: ['command'],
  examples: [{ type: 'command' }],
  properties: {
    command: {
      type: 'string',
      title: 'Command',
      placeholder: 'python3 sim.py {seed}',
      description: 'No shell reads it; put quotes round a path with spaces.',
    },
    folder: { type: 'string', title: 'Folder to run it in', placeholder: 'where Tare was started' },
    function: { type: 'string', title: 'Function of the means', placeholder: 'x1 / x2; none is needed for one output' },
    timeout: { type: 'number', title: 'Time limit of one start (s)', default: DEFAULT_SECONDS },
  },
}

export const isCommand = (design: Fields): boolean => modelOf(design).type === 'command'

/** The names in braces that a sweep can fill. */
export function placeholdersOf(design: Fields): string[] {
  const names = String(modelOf(design).command ?? '').match(/(?<=\{)\w+(?=\})/g) ?? []
  return [...new Set(names)].filter((name) => name !== 'seed')
}

/** All that the user consents to in running a design's own script or command. */
export function codeOf(design: Fields): string {
  const { code = '', command = '', folder } = modelOf(design)
  if (!isCommand(design)) return String(code)
  const values = Object.entries(asRecord(design.sweep)).map(([name, list]) => `{${name}} = ${asList(list).join(', ')}`)
  return [command, folder && `in the folder ${folder}`, ...values].filter(Boolean).join('\n\n')
}
