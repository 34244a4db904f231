import type { Handlers } from '../../src-shared/api/method'
import type { modelMethods } from '../../src-shared/api/models'
import type { Context } from './context'

export function modelHandlers(_context: Context): Handlers<typeof modelMethods> {
  return {}
}
