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
  command: () => ['summarize'],
} satisfies KindReport
