/** What experiments and studies made elsewhere share: both judge estimators over replications. */
import { formatLevel } from '../../base/format'
import { findingOf } from '../../results/finding'
import { defaultBaseline, infoOf, rowsOf, scenarioLabel, scenariosWithResults } from '../../results/selection'
import type { Run } from '../../work/experiment/run'
import { besidePublished } from './beside-published'
import { heading, list, paragraph, type Block } from './blocks'
import { accuracyTable, factsOf, intervalsTable, pairsTable } from './tables'

export function judgedSummary(run: Run): Block[] {
  if (run.results.length === 0) return findingOf(run, 0).map(paragraph)
  const published = besidePublished(run)
  return scenariosWithResults(run).flatMap((scenario) => {
    const rows = rowsOf(run, scenario)
    const label = scenarioLabel(run, scenario)
    const warnings = infoOf(run, scenario)?.warnings ?? []
    const pairs = pairsTable(run, rows, defaultBaseline(run))
    return [
      heading(label ? `Finding for ${label}` : 'Finding'),
      paragraph(findingOf(run, scenario).join(' ')),
      ...(warnings.length > 0 ? [list(warnings)] : []),
      paragraph(factsOf(run, scenario)),
      accuracyTable(run, rows),
      intervalsTable(run, rows),
      ...(pairs.rows.length > 0 ? [pairs] : []),
      ...published(scenario),
    ]
  })
}

export const judgedMethod = (run: Run): Block =>
  paragraph(
    'Bias, variance, MSE and coverage are measured over the replications, each with its Monte Carlo standard error ' +
      '(Morris, White and Crowther 2019). A failed replication is counted and never redrawn. Intervals in tables and ' +
      `charts are at ${formatLevel(run.confidence)} each; the claims in a sentence of the finding hold at that level ` +
      "together, by Bonferroni's inequality. All rest on a normal approximation, which heavy tails can spoil.",
  )
