import { flagsOf, type StudyOptions } from '../../../work/analysis/reading'
import type { Run } from '../../../work/experiment/run'
import { runCharts } from '../../charts/measured'
import { paragraph, type KindReport } from '../blocks'
import { judgedMethod, judgedSummary } from '../judged'

export default {
  summary: judgedSummary,
  charts: runCharts,
  method: (run) => [
    paragraph('The estimates and standard errors were made by another program. Their intervals are taken as normal.'),
    judgedMethod(run),
  ],
  command: ({ design }: Run<{ file: string; options: StudyOptions }>) => [
    'summarize',
    design.file,
    ...flagsOf(design.options),
  ],
} satisfies KindReport
