import type { Call, WorkbenchEvent } from '../../src-shared/api/contract'
import { getBridge } from '../bridge/bridge'
import { replyOf } from '../bridge/reply'

/** A deep copy without Vue's proxies, which `structuredClone` refuses. */
export function plain<T>(value: T): T {
  if (Array.isArray(value)) return value.map(plain) as T
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plain(inner)])) as T
}

export const call: Call = async (name, input) => replyOf(await getBridge().request(name, input))

/** Returns the function that unsubscribes. */
export const onEvent = (listener: (event: WorkbenchEvent) => void): (() => void) => getBridge().subscribe(listener)
