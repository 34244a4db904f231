import { join } from 'node:path'
import envPaths from 'env-paths'

/** The database that the window and the command line share unless told otherwise. */
export const defaultDatabase = (): string =>
  process.env.TARE_DB || join(envPaths('tare', { suffix: '' }).data, 'tare.sqlite')
