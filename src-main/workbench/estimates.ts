import type { Handlers } from '../../src-shared/api/method'
import type { estimateMethods } from '../../src-shared/api/estimates'
import type { Context } from './context'

export function estimateHandlers(_context: Context): Handlers<typeof estimateMethods> {
  return {}
}
