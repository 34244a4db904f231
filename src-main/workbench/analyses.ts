import type { Handlers } from '../../src-shared/api/method'
import type { analysisMethods } from '../../src-shared/api/analyses'
import type { Context } from './context'

export function analysisHandlers(_context: Context): Handlers<typeof analysisMethods> {
  return {}
}
