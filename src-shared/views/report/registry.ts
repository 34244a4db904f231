import type { Run, RunKind } from '../../work/experiment/run'
import { figure, list, paragraph, type Block, type KindParts, type KindReport } from './blocks'
import analysis from './kinds/analysis'
import estimate from './kinds/estimate'
import experiment from './kinds/experiment'
import study from './kinds/study'

const kinds: Record<RunKind, KindReport> = { experiment, estimate, analysis, study }

export function kindReportOf(run: Run): KindParts {
  const kind = kinds[run.kind]
  if ('answer' in kind) return kind
  const summary = (): Block[] => kind.summary(run).filter((block, at) => at > 0 || block.type !== 'heading')
  return {
    ...kind,
    question: () => '',
    model: () => [],
    answer: () => (summary()[0] as { text: string }).text,
    warnings: () => [],
    chart: (_, { theme }) => kind.charts(run, theme)[0] ?? null,
    sections: {
      results: () => summary().slice(1),
      charts: (_, { theme }) => kind.charts(run, theme).slice(1).map(figure),
    },
  }
}

/** The answer, its warnings and the main results: what the terminal shows. */
export function summaryOf(run: Run): Block[] {
  const [kind, view] = [kindReportOf(run), { theme: 'light' } as const]
  const warnings = kind.warnings(run, view)
  return [
    paragraph(kind.answer(run, view)),
    ...(warnings.length > 0 ? [list(warnings)] : []),
    ...kind.sections.results(run, view),
    ...(kind.sections.theory?.(run, view) ?? []),
  ]
}
