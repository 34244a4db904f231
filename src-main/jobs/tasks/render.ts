import type { exportFormats, reportFormats, WrittenFile } from '../../../src-shared/api/reports'
import type { Report } from '../../../src-shared/views/report/blocks'
import type { Comparison } from '../../../src-shared/views/report/comparison'
import { toCsv } from '../../../src-shared/views/report/csv'
import { comparisonReport, runReport, type Request } from '../../../src-shared/views/report/report'
import type { Section } from '../../../src-shared/views/report/sections'
import { sheetsOf } from '../../../src-shared/views/report/sheets'
import type { Run } from '../../../src-shared/work/experiment/run'

type ReportFormat = keyof typeof reportFormats
type RowFormat = Exclude<keyof typeof exportFormats, 'tare'>
type Writer<From> = (from: From) => Promise<string | WrittenFile>
type Rows = { runs: Run[]; estimators?: string[] }

export type Order =
  | ({ format: RowFormat } & Rows)
  | { format: ReportFormat; comparison: Comparison; sections: Section[] }
  | ({ format: ReportFormat; run: Run } & Request)

// Each format's library loads only when it is asked for.
const reportWriters: Record<ReportFormat, Writer<Report>> = {
  html: async (report) => (await import('../../../src-shared/views/report/render/html')).toHtml(report),
  md: async (report) => (await import('../../../src-shared/views/report/render/markdown')).toMarkdown(report),
  tex: async (report) => (await import('../../../src-shared/views/report/render/latex')).toLatex(report),
  pdf: async (report) => (await import('../../report/pdf')).toPdf(report),
}

const rowWriters: Record<RowFormat, Writer<Rows>> = {
  csv: async ({ runs, estimators }) => toCsv(sheetsOf(runs, estimators).Results),
  json: async ({ runs }) => `${JSON.stringify(runs, null, 2)}\n`,
  xlsx: async ({ runs, estimators }) => ({
    content: (await import('../../report/workbook')).toWorkbook(sheetsOf(runs, estimators)),
    notice: null,
  }),
}

export default async function render(order: Order): Promise<WrittenFile> {
  const file = await ('runs' in order
    ? rowWriters[order.format](order)
    : reportWriters[order.format](
        'run' in order ? runReport(order.run, order) : comparisonReport(order.comparison, order.sections),
      ))
  return typeof file === 'string' ? { content: new TextEncoder().encode(file), notice: null } : file
}
