import type { TablePreview } from '../../../src-shared/api/analyses'
import { readingOf, type AnalysisOptions } from '../../../src-shared/work/analysis/reading'
import { propose } from '../../import/output/propose'
import { openTable } from '../../import/table/open'

const SHOWN_ROWS = 6

export default async function previewTable({
  path,
  options,
}: {
  path: string
  options: AnalysisOptions
}): Promise<TablePreview> {
  const table = await openTable(path, options)
  const { reading, format, question } = propose(table, readingOf(options))
  const { columns, head, notes, declared } = table
  return {
    columns,
    rows: head.slice(0, SHOWN_ROWS),
    format: declared?.format ?? format?.name ?? null,
    notes,
    reading,
    question: question?.message ?? null,
  }
}
