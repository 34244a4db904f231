import { formatCount } from '../../../base/format'
import { questionOf } from '../../../questions/registry'
import { runsCode } from '../../../work/experiment/check'
import type { ExperimentRun } from '../../../work/experiment/run'
import { runCharts } from '../../charts/measured'
import { list, paragraph, type KindReport } from '../blocks'
import { judgedMethod, judgedSummary } from '../judged'

export default {
  summary: judgedSummary,
  charts: runCharts,
  method(run) {
    const { question, estimators, replications } = (run as ExperimentRun).design
    const used = questionOf(question).estimators.filter(({ id }) => estimators.includes(id))
    return [
      paragraph(
        `Each scenario of run ${run.id} has ${formatCount(replications)} independent replications. One replication serves every budget, so errors are correlated across budgets.`,
      ),
      list(used.map(({ id, summary, source }) => `${id}: ${summary} [${source}]`)),
      judgedMethod(run),
    ]
  },
  command: (run) => ['run', 'design.json', ...(runsCode((run as ExperimentRun).design) ? ['--allow-scripts'] : [])],
} satisfies KindReport
