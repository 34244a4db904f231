import type { Handlers } from '../../src-shared/api/method'
import type { theoryMethods } from '../../src-shared/api/theory'
import type { Context } from './context'

export function theoryHandlers(_context: Context): Handlers<typeof theoryMethods> {
  return {}
}
