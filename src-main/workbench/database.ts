import { resolve } from 'node:path'
import type { databaseMethods } from '../../src-shared/api/database'
import type { Handlers } from '../../src-shared/api/method'
import { backUp } from '../store/database'
import type { Context } from './context'

export function databaseHandlers({ store }: Context): Handlers<typeof databaseMethods> {
  return {
    'database.backUp'({ path }) {
      const backup = resolve(path ?? `${store.path}.${new Date().toISOString().replaceAll(':', '-')}.backup`)
      backUp(store.database, backup)
      return { backup }
    },
    'database.purge': () => ({ erased: store.runs.purge() }),
  }
}
