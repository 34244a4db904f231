import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser'
import { InputError } from './errors'

/** JSON.parse, with the line and column of a fault, which the engine's own message often lacks. */
export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    const errors: ParseError[] = []
    parse(text, errors, { disallowComments: true })
    const [{ error, offset, length } = { error: 1, offset: 0, length: 0 }] = errors
    const lines = text.slice(0, offset).split('\n')
    const fault = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&')
    const found = length > 0 ? JSON.stringify(text.slice(offset, offset + Math.min(length, 30))) : 'the end'
    const place = `line ${lines.length}, column ${lines.at(-1)!.length + 1}`
    throw new InputError(`${what} is not valid JSON; mend ${place}: ${fault.toLowerCase()}, at ${found}`)
  }
}
