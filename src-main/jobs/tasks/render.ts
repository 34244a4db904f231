import type { exportFormats, reportFormats } from '../../../src-shared/api/reports'
import type { Report } from '../../../src-shared/views/report/blocks'
import type { Comparison } from '../../../src-shared/views/report/comparison'
import { toCsv } from '../../../src-shared/views/report/csv'
import { comparisonReport, runReport, type Replications } from '../../../src-shared/views/report/report'
import { sheetsOf } from '../../../src-shared/views/report/sheets'
import type { Run } from '../../../src-shared/work/experiment/run'

type ReportFormat = keyof typeof reportFormats
type RowFormat = Exclude<keyof typeof exportFormats, 'tare'>
type Writer<From> = (from: From) => Promise<string | Uint8Array>

export type Order =
  | { format: RowFormat; runs: Run[] }
  | { format: ReportFormat; comparison: Comparison }
  | { format: ReportFormat; run: Run; replications: Replications[] }

// Each format's library loads only when it is asked for.
const reportWriters: Record<ReportFormat, Writer<Report>> = {
  html: async (report) => (await import('../../../src-shared/views/report/render/html')).toHtml(report),
  md: async (report) => (await import('../../../src-shared/views/report/render/markdown')).toMarkdown(report),
  tex: async (report) => (await import('../../../src-shared/views/report/render/latex')).toLatex(report),
  pdf: async (report) => (await import('../../report/pdf')).toPdf(report),
}

const rowWriters: Record<RowFormat, Writer<Run[]>> = {
  csv: async (runs) => toCsv(sheetsOf(runs).Results),
  json: async (runs) => `${JSON.stringify(runs, null, 2)}\n`,
  xlsx: async (runs) => (await import('../../report/workbook')).toWorkbook(sheetsOf(runs)),
}

export default async function render(order: Order): Promise<Uint8Array> {
  const content = await ('runs' in order
    ? rowWriters[order.format](order.runs)
    : reportWriters[order.format](
        'run' in order ? runReport(order.run, order.replications) : comparisonReport(order.comparison),
      ))
  return typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content)
}
