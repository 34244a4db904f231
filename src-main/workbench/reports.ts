import type { Handlers } from '../../src-shared/api/method'
import type { reportMethods } from '../../src-shared/api/reports'
import type { Context } from './context'

export function reportHandlers(context: Context): Handlers<typeof reportMethods> {
  return {
    'reports.compare': async ({ ids }) => (await import('./report-files')).compare(context, ids),
    'reports.file': async (request) => (await import('./report-files')).reportFile(context, request),
    async 'reports.import'({ path }) {
      const runs = await (await import('../report/bundle')).importBundle(context.store, path)
      for (const run of runs) context.announce(run)
      return runs
    },
  }
}
