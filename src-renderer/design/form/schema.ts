import type { InjectionKey, Ref } from 'vue'
import { z } from 'zod'
import type { Failure } from '../../../src-shared/base/errors'

/** The part of JSON Schema that forms are made from. */
export interface Schema {
  type?: string
  title?: string
  description?: string
  default?: unknown
  examples?: unknown[]
  const?: unknown
  enum?: string[]
  properties?: Record<string, Schema>
  required?: string[]
  additionalProperties?: Schema | boolean
  items?: Schema
  prefixItems?: Schema[]
  oneOf?: Schema[]
  anyOf?: Schema[]
}

export const PROBLEM: InjectionKey<Ref<Failure | null>> = Symbol('what is wrong with the draft')

export const formSchema = (schema: z.ZodType): Schema =>
  z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as Schema

export const asRecord = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Record<string, unknown>) : {}
export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

/** A copy with one field set, or removed if `value` is undefined. */
export const withField = (holder: unknown, key: string, value: unknown): Record<string, unknown> =>
  Object.fromEntries(Object.entries({ ...asRecord(holder), [key]: value }).filter(([, kept]) => kept !== undefined))

/** The choices of a union of objects, such as the laws. */
export function variantsOf({ oneOf, anyOf }: Schema): Schema[] | undefined {
  const options = oneOf ?? anyOf
  return options?.every(({ properties }) => properties) ? options : undefined
}

export const isVariant = ({ properties = {} }: Schema, value: unknown): boolean =>
  Object.entries(properties).every(([key, field]) => field.const === undefined || field.const === asRecord(value)[key])

export const isNested = (schema: Schema): boolean => schema.type === 'object' || !!variantsOf(schema)

/** Something to start from. */
export function initialValue(schema: Schema): unknown {
  const given = schema.examples?.[0] ?? schema.default ?? schema.const ?? schema.enum?.[0]
  if (given !== undefined) return structuredClone(given)
  const [option] = schema.oneOf ?? schema.anyOf ?? []
  if (option) return initialValue(option)
  if (schema.type === 'array') return []
  if (schema.type !== 'object') return schema.type === 'string' ? '' : 1
  return Object.fromEntries((schema.required ?? []).map((key) => [key, initialValue(schema.properties![key])]))
}

const numberOrText = (text: string): unknown =>
  text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text.trim()

/** What typed text stands for. Text that makes no sense stays text, so that the schema's complaint shows it. */
export function fromText(text: string, { type, items, anyOf }: Schema): unknown {
  if (text.trim() === '') return undefined
  if (type === 'string') return text
  try {
    if (/^\s*[[{]/.test(text)) return JSON.parse(text)
  } catch {
    return text
  }
  const isList =
    type === 'array' || (anyOf?.some((option) => option.type === 'array') && /^[-+\d\s.,e]*,[-+\d\s.,e]*$/.test(text))
  if (!isList) return numberOrText(text)
  const parts = text.split(',').filter((part) => part.trim() !== '')
  return parts.map((part) => (items?.type === 'string' ? part.trim() : numberOrText(part)))
}

export function toText(value: unknown): string {
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object')) return value.join(', ')
  return typeof value === 'object' ? JSON.stringify(value) : String(value ?? '')
}

/** "meanSquare" reads "Mean square". */
const titleOf = (key: string): string => key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, ' $&').toLowerCase()

interface FieldProps {
  modelValue: unknown
  schema: Schema
  path: string
  required?: boolean
  siblings: Record<string, unknown>
}

/** The fields of an object that the user can set, by key, each with the props of its SchemaField. */
export function fieldsOf(schema: Schema, value: unknown, path: string): [string, FieldProps][] {
  const siblings = asRecord(value)
  return Object.entries(schema.properties ?? {})
    .filter(([, field]) => field.const === undefined)
    .map(([key, field]) => [
      key,
      {
        modelValue: siblings[key],
        schema: { title: titleOf(key), ...field },
        path: path ? `${path}.${key}` : key,
        required: schema.required?.includes(key),
        siblings,
      },
    ])
}
