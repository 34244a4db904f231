/** What typed text stands for: arithmetic, percentages, thousands commas, lists and ranges. */
import { InputError } from '../../../src-shared/base/errors'
import { formatNumber } from '../../../src-shared/base/format'
import { compileExpression } from '../../../src-shared/math/expression/expression'
import type { Schema } from './schema'

export interface Reading {
  /** Text that makes no sense stays text, so that the design is refused. */
  value: unknown
  /** How it was read, where that is not plain to see. */
  echo?: string
  fault?: string
}

const GROUPED = /(?<![\d.,])[1-9]\d{0,2}(?:,\d{3})+(?!\d|,\d)/g
const RANGE = /^(.+?)\s*(?:\.\.|\sto\s)\s*(.+?)(?:\s+by\s+(.+)|\s+(doubling))?$/
const LONGEST_RANGE = 2000
const MOST_ECHOED = 8
const LARGEST_DIVISOR = 3600

/** Drops the noise of binary fractions, as in 0.1 + 0.2. */
const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(15)))

/** Commas between arguments, as in max(2,500), are left alone. */
const ungroup = (text: string): string =>
  /\w\(/.test(text) ? text : text.replace(GROUPED, (digits) => digits.replaceAll(',', ''))

function numberOrText(typed: string): number | string {
  const text = ungroup(typed.trim().replaceAll('−', '-').replaceAll('×', '*'))
  if (!/\d/.test(text)) return typed.trim()
  if (Number.isFinite(Number(text))) return Number(text)
  try {
    const value = compileExpression(text.replace(/^(.+)%$/, '($1)/100'), [], '').evaluate([])
    return Number.isFinite(value) ? tidy(value) : typed.trim()
  } catch (error) {
    if (error instanceof InputError) return typed.trim()
    throw error
  }
}

/** "47 to 52", "0.5 to 0.9 by 0.1" or "10 to 320 doubling"; anything else is one value. */
function expand(part: string): unknown[] {
  const [, first, last, by = '1', doubling] = RANGE.exec(part.trim()) ?? []
  const [from, to, step] = [first, last, by].map((end) => numberOrText(end ?? ''))
  if (typeof from !== 'number' || typeof to !== 'number' || typeof step !== 'number') return [numberOrText(part)]
  const steps = Math.floor((doubling ? Math.log2(to / from) : (to - from) / step) + 1e-9)
  if (steps === 0 && to !== from) throw new InputError('holds one value; give a step, as in "0.5 to 0.9 by 0.1"')
  if (!(steps >= 0 && steps < LONGEST_RANGE))
    throw new InputError(`must rise from its first value to its last in fewer than ${LONGEST_RANGE} steps`)
  const scale = Math.max(Math.abs(from), Math.abs(to))
  const stepped = (at: number): number => (Math.abs(from + at * step) < 1e-14 * scale ? 0 : from + at * step)
  return Array.from({ length: steps + 1 }, (_, at) => Number((doubling ? from * 2 ** at : stepped(at)).toPrecision(13)))
}

function readList(text: string): Reading {
  // "2,500" and "1,000,000" are one number each, but "100,200,300" could as well be three.
  if (/^(\d{3}|\d{1,3},[1-9]\d\d)(,[1-9]\d\d)+$/.test(text))
    throw new InputError('could be one number or several; put a space after each comma of a list, or leave commas out')
  const parts = text.split(/(?:;|,(?=\s))(?![^(]*\))/).flatMap((part) => ungroup(part).split(/,(?![^(]*\))/))
  const value = parts.filter((part) => part.trim() !== '').flatMap(expand)
  if (value.some((item) => typeof item !== 'number') || toText(value) === text.replace(/,$/, '')) return { value }
  const shown = value.map((item) => formatNumber(item as number, 6))
  const listed = shown.length > MOST_ECHOED ? [...shown.slice(0, 3), '…', shown.at(-1)] : shown
  return { value, echo: `${shown.length === 1 ? 'One value' : `${shown.length} values`}: ${listed.join(', ')}` }
}

export function readText(typed: string, { type, items, anyOf = [] }: Schema): Reading {
  const text = typed.trim()
  if (text === '') return { value: undefined }
  if (type === 'string') return { value: typed }
  // A seed or an expression: "007" and "1/2" mean themselves.
  if (anyOf.some((option) => option.type === 'string' && option.const === undefined))
    return { value: String(Number(text)) === text && Number.isInteger(Number(text)) ? Number(text) : typed }
  try {
    if (/^[[{]/.test(text)) return { value: JSON.parse(text) }
    if (items?.type === 'string') return { value: text.split(/\s*,\s*/).filter(Boolean) }
    if (type === 'array' || (anyOf.some((option) => option.type === 'array') && text.includes(',')))
      return readList(text)
  } catch (error) {
    return { value: text, fault: error instanceof InputError ? error.reason : undefined }
  }
  const value = numberOrText(text)
  return typeof value === 'number' && value !== Number(text)
    ? { value, echo: `= ${formatNumber(value, 6)}` }
    : { value }
}

/** A third is shown as 1/3, which reads back to the same number. */
function numberText(value: number): string {
  if (String(value).length > 15 && !Number.isInteger(value)) {
    for (let divisor = 3; divisor <= LARGEST_DIVISOR; divisor++) {
      const whole = Math.round(value * divisor)
      if (tidy(whole / divisor) === value) return `${whole}/${divisor}`
    }
  }
  return String(value)
}

export function toText(value: unknown): string {
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object')) return value.join(', ')
  if (typeof value === 'number') return numberText(value)
  return typeof value === 'object' ? JSON.stringify(value) : String(value ?? '')
}
