import type { Call, WorkbenchEvent } from '../../src-shared/api'
import { fromFailure } from '../../src-shared/errors'
import { getBridge } from '../bridge/bridge'

/** A deep copy without Vue's proxies, which `structuredClone` refuses. */
export function plain<T>(value: T): T {
  if (Array.isArray(value)) return value.map(plain) as T
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plain(inner)])) as T
}

export const call: Call = async (name, input) => {
  const answer = await getBridge().request(name, input)
  if (!answer.ok) throw fromFailure(answer.failure)
  return answer.reply as never
}

/** Returns the function that unsubscribes. */
export const onEvent = (listener: (event: WorkbenchEvent) => void): (() => void) => getBridge().subscribe(listener)
