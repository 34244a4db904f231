import type { AnalysisRun } from '../../src-shared/work/analysis/analysis'
import type { Workbench } from '../workbench/workbench'
import { print } from './command'

/** The figures, without what only the charts and a later cut need. */
const toJson = ({ id, name, design, outcome }: AnalysisRun): object => ({
  id,
  name,
  ...design,
  ...outcome,
  digest: undefined,
  plots: undefined,
  uncut: undefined,
  mserWarnings: undefined,
})

export async function printAnalyses(
  { call }: Workbench,
  ids: number[],
  { json, grouped }: { json?: boolean; grouped?: boolean },
): Promise<void> {
  const runs = (await Promise.all(ids.map((id) => call('runs.get', { id })))) as AnalysisRun[]
  // The text report shows its own warnings.
  if (json) for (const warning of runs.flatMap(({ outcome }) => outcome.warnings)) console.error(`warning: ${warning}`)
  await print({ json }, grouped ? { groups: runs.map(toJson) } : toJson(runs[0]), async () => {
    const { runText } = await import('../../src-shared/views/report/text')
    return runs.map((run) => runText(run)).join('\n\n')
  })
}
