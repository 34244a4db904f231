import { z } from 'zod'
import { method } from './method'

export const databaseMethods = {
  /** By default the copy goes beside the database, with the time in its name. It never replaces a file. */
  'database.backUp': method(z.strictObject({ path: z.string().min(1).optional() })).returns<{ backup: string }>(),
  /** Erases the deleted runs for good. */
  'database.purge': method(z.strictObject({})).returns<{ erased: number }>(),
}
