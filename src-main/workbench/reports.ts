import type { Handlers } from '../../src-shared/api/method'
import type { reportMethods } from '../../src-shared/api/reports'
import type { Context } from './context'

export function reportHandlers(_context: Context): Handlers<typeof reportMethods> {
  return {}
}
