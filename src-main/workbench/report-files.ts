import { MAX_COMPARED, reportFormats, type FileFormat } from '../../src-shared/api/reports'
import { InputError } from '../../src-shared/errors'
import { runsCode } from '../../src-shared/experiment/check'
import { ENGINE_VERSION, isExperimentRun, type Run } from '../../src-shared/experiment/run'
import { compareRuns, type Comparison } from '../../src-shared/report/comparison/comparison'
import type { Replications } from '../../src-shared/report/report'
import type renderTask from '../jobs/tasks/render'
import type { Order } from '../jobs/tasks/render'
import { bundleOf } from '../report/bundle'
import type { Context } from './context'
import { keptEstimates, trace } from './replays'

export function compare(context: Context, ids: number[]): Comparison {
  if (ids.length > MAX_COMPARED) throw new InputError(`at most ${MAX_COMPARED} runs can be compared; list fewer`)
  const runs = ids.map((id) => context.store.runs.get(id))
  return compareRuns(runs, (run, scenario, budget) => keptEstimates(context, run.id, scenario, budget))
}

/** A report never runs a script, so it has no path of one. */
async function replicationsOf(context: Context, run: Run): Promise<Replications> {
  if (!isExperimentRun(run) || run.results.length === 0) return { kept: [], trace: null }
  const { id, design } = run
  const [{ scenario }] = run.results
  const canTrace = run.engineVersion === ENGINE_VERSION && !runsCode(design)
  const request = { id, scenario, replication: 0, budget: design.budgets[0], allowScripts: false }
  return {
    kept: keptEstimates(context, id, scenario, design.budgets.at(-1)!),
    trace: canTrace ? await trace(context, request) : null,
  }
}

async function orderOf(context: Context, runs: Run[], format: Exclude<FileFormat, 'tare'>): Promise<Order> {
  if (!(format in reportFormats)) return { format, runs } as Order
  if (runs.length > 1)
    return {
      format,
      comparison: compare(
        context,
        runs.map(({ id }) => id),
      ),
    } as Order
  return { format, run: runs[0], replications: await replicationsOf(context, runs[0]) } as Order
}

export async function reportFile(
  context: Context,
  ids: number[],
  format: FileFormat,
): Promise<{ name: string; content: Uint8Array }> {
  const runs = ids.map((id) => context.store.runs.get(id))
  const name = `${ids.length === 1 ? 'run' : 'runs'}-${ids.slice(0, 5).join('-')}.${format}`
  if (format === 'tare') return { name, content: await bundleOf(context.store, ids) }
  const order = await orderOf(context, runs, format)
  return { name, content: await context.workers.run<typeof renderTask>('render', order, { urgent: true }) }
}
