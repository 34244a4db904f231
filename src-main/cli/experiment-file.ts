import { InputError } from '../../src-shared/base/errors'
import { parseJson } from '../../src-shared/base/json'

/** The JSON object in an experiment file, not yet checked. */
export async function readExperimentFile(path: string): Promise<Record<string, unknown>> {
  const { readText } = await import('../import/decode')
  const json = parseJson(await readText(path), path)
  if (typeof json === 'object' && json !== null && !Array.isArray(json)) return json as Record<string, unknown>
  throw new InputError(`${path} must hold one JSON object; start from a file in the examples folder`)
}
