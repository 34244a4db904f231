import type { analysisMethods } from '../../src-shared/api/analyses'
import type { Handlers } from '../../src-shared/api/method'
import { InputError } from '../../src-shared/base/errors'
import { sum } from '../../src-shared/math/statistics/sum'
import type { AnalysisRun } from '../../src-shared/work/analysis/analysis'
import { analysisName } from '../../src-shared/work/analysis/groups'
import type { Run, RunHeader } from '../../src-shared/work/experiment/run'
import type analyze from '../jobs/tasks/analyze'
import type previewTable from '../jobs/tasks/preview-table'
import type summarize from '../jobs/tasks/summarize'
import type { RunChanges } from '../store/runs'
import type { Context } from './context'

const URGENT = { urgent: true }

export function analysisHandlers({ store, workers, announce }: Context): Handlers<typeof analysisMethods> {
  function keep(fields: RunChanges & Pick<Run, 'kind' | 'name' | 'design' | 'done'>, began: number): RunHeader {
    const seconds = (performance.now() - began) / 1000
    return announce(store.runs.create({ ...fields, status: 'done', total: fields.done, seconds }))
  }

  return {
    'analyses.preview': ({ file, options }) =>
      workers.run<typeof previewTable>('preview-table', { path: file.path, options }, URGENT),
    async 'analyses.create'({ file, files = file && [file], options }) {
      if (!files) throw new InputError('give the files to analyze', 'files')
      const began = performance.now()
      const { analyses, overview } = await workers.run<typeof analyze>('analyze', { files, options }, URGENT)
      const common = { kind: 'analysis', confidence: options.confidence } as const
      const kept = analyses.map(({ group, design, analysis: outcome }) =>
        keep({ ...common, name: analysisName(design, group), design, outcome, done: outcome.replications }, began),
      )
      if (!overview) return kept
      const { design, grouped } = overview
      const groups = grouped.groups.map((group, place) => ({ ...group, id: kept[place]?.id ?? null }))
      const done = sum(groups.map(({ figures }) => figures.replications))
      const name = analysisName(design, grouped.by ? `by ${grouped.by}` : `${groups.length} values`)
      return [...kept, keep({ ...common, name, design, outcome: { ...grouped, groups }, done }, began)]
    },
    async 'analyses.cut'({ id, cut }) {
      const { withCut } = await import('../../src-shared/work/analysis/cut')
      const { kind, design, outcome } = store.runs.get(id) as AnalysisRun
      if (kind !== 'analysis')
        throw new InputError(`run ${id} is no analysis, so it has no cut; "tare list" shows the runs`)
      if ('groups' in outcome)
        throw new InputError(
          `run ${id} compares groups, and its differences need the file; analyze it again with --cut`,
        )
      const options = { ...design.options, cut: cut ?? undefined }
      return announce(store.runs.update(id, { design: { ...design, options }, outcome: withCut(outcome, options) }))
    },
    async 'analyses.summarize'({ file, options }) {
      const began = performance.now()
      const { sha256, ...study } = await workers.run<typeof summarize>(
        'summarize',
        { path: file.path, options },
        URGENT,
      )
      return keep(
        {
          kind: 'study',
          name: file.name,
          design: { file: file.name, sha256, options },
          confidence: options.confidence,
          ...study,
        },
        began,
      )
    },
  }
}
