import { z } from 'zod'
import { InputError } from './errors'
import { suggest } from './suggest'

type Issue = z.core.$ZodIssue

const valueAt = (root: unknown, path: PropertyKey[]): unknown =>
  path.reduce<unknown>((value, key) => (value as Record<PropertyKey, unknown> | null | undefined)?.[key], root)

/** The keys of the object schema that `value` meets at `path`. */
function keysAt(schema: z.core.$ZodType, value: unknown, path: PropertyKey[]): string[] {
  const definition = (schema as z.core.$ZodTypes)._zod.def
  const inner = valueAt(value, path.slice(0, 1))
  if ('innerType' in definition) return keysAt(definition.innerType, value, path)
  if (definition.type === 'pipe') return keysAt(definition.in, value, path)
  if (definition.type === 'array') return keysAt(definition.element, inner, path.slice(1))
  if (definition.type === 'union') return definition.options.flatMap((option) => keysAt(option, value, path))
  if (definition.type !== 'object') return []
  const isOtherVariant = Object.entries(definition.shape).some(
    ([key, field]) => field instanceof z.ZodLiteral && !field.safeParse(valueAt(value, [key])).success,
  )
  if (isOtherVariant) return []
  if (path.length === 0) return Object.keys(definition.shape)
  const field = definition.shape[String(path[0])]
  return field ? keysAt(field, inner, path.slice(1)) : []
}

const TYPE_NAMES: Record<string, string> = {
  int: 'a whole number',
  string: 'text',
  array: 'a list',
  object: 'an object',
}

function demand(issue: Issue): string {
  switch (issue.code) {
    case 'invalid_type':
      return TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`
    case 'invalid_value':
      return issue.values.map((value) => JSON.stringify(value)).join(' or ')
    case 'too_small':
    case 'too_big': {
      const [bound, inclusive, strict] =
        issue.code === 'too_small' ? [issue.minimum, 'at least', 'above'] : [issue.maximum, 'at most', 'below']
      const limit = `${issue.inclusive === false ? strict : inclusive} ${bound}`
      return issue.origin === 'array' || issue.origin === 'string' ? `of length ${limit}` : limit
    }
    case 'invalid_union':
      return [...new Set(issue.errors.map(([first]) => demand(first)))].join(' or ')
    default:
      return issue.message
  }
}

function explain(issues: Issue[], schema: z.ZodType, input: unknown, prefix: PropertyKey[] = []): InputError {
  // A misspelt key also leaves the right one missing; the misspelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]
  const path = [...prefix, ...issue.path]
  const field = path.join('.') || undefined
  const value = valueAt(input, path)
  if (issue.code === 'unrecognized_keys') {
    const [key] = issue.keys
    return new InputError(`unknown key; ${suggest(key, keysAt(schema, input, path))}`, [...path, key].join('.'))
  }
  if (issue.code === 'custom') return new InputError(issue.message, field)
  const choices = issue.code === 'invalid_value' ? issue.values : 'options' in issue ? issue.options : undefined
  if (Array.isArray(choices) && choices.every((choice) => typeof choice === 'string')) {
    if (value === undefined) return new InputError(`is missing; add one of ${choices.join(', ')}`, field)
    return new InputError(`${JSON.stringify(value)} is unknown; ${suggest(String(value), choices)}`, field)
  }
  if (issue.code === 'invalid_union') {
    const nearest = issue.errors.find(([first]) => first.path.length > 0 || !/^invalid_(type|value)$/.test(first.code))
    if (nearest) return explain(nearest, schema, input, path)
  }
  if (value === undefined) return new InputError(`is missing; add ${demand(issue)}`, field)
  const found = typeof value === 'number' ? String(value) : JSON.stringify(value).slice(0, 40)
  return new InputError(`must be ${demand(issue)}, not ${found}`, field)
}

/** Parses `input`, or throws an InputError that names the field and the mend. */
export function parseWith<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  throw explain(result.error.issues, schema, input)
}
