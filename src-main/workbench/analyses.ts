import type { analysisMethods } from '../../src-shared/api/analyses'
import type { Handlers } from '../../src-shared/api/method'
import { InputError } from '../../src-shared/base/errors'
import type { AnalysisRun } from '../../src-shared/work/analysis/analysis'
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
    async 'analyses.create'({ file, options }) {
      const began = performance.now()
      const { analyses, sha256 } = await workers.run<typeof analyze>('analyze', { path: file.path, options }, URGENT)
      return analyses.map(({ group, options, analysis }) =>
        keep(
          {
            kind: 'analysis',
            name: group ? `${file.name} (${group})` : file.name,
            design: { file: file.name, sha256, options },
            outcome: analysis,
            confidence: options.confidence,
            done: analysis.replications,
          },
          began,
        ),
      )
    },
    async 'analyses.cut'({ id, cut }) {
      const { withCut } = await import('../../src-shared/work/analysis/cut')
      const { kind, design, outcome } = store.runs.get(id) as AnalysisRun
      if (kind !== 'analysis')
        throw new InputError(`run ${id} is no analysis, so it has no cut; "tare list" shows the runs`)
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
