import { InputError, messageOf } from '../../src-shared/errors'

/** The JSON object in an experiment file, not yet checked. */
export async function readExperimentFile(path: string): Promise<Record<string, unknown>> {
  const { readText } = await import('../import/decode')
  const text = await readText(path)
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch (error) {
    throw new InputError(`${path} is not valid JSON; mend this: ${messageOf(error).replace(/\s+/g, ' ')}`)
  }
  if (typeof json === 'object' && json !== null && !Array.isArray(json)) return json as Record<string, unknown>
  throw new InputError(`${path} must hold one JSON object; start from a file in the examples folder`)
}
