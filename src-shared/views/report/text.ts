import type { Run } from '../../work/experiment/run'
import { isNumeric, textOf, type Block, type Report, type Table } from './blocks'
import { summaryOf } from './registry'

function tableText(table: Table): string {
  const rows = [table.columns, ...table.rows.map((row) => row.map(textOf))]
  const padders = table.columns.map((_, column) => {
    const width = rows.reduce((widest, row) => Math.max(widest, row[column].length), 0)
    return isNumeric(table, column) ? (text: string) => text.padStart(width) : (text: string) => text.padEnd(width)
  })
  const lines = rows.map((row) => row.map((text, column) => padders[column](text)).join('  '))
  return [table.caption, ...lines.map((line) => line.trimEnd())].join('\n')
}

function blockText(block: Block): string[] {
  if (block.type === 'chart') return []
  if (block.type === 'table') return [tableText(block)]
  return [block.type === 'list' ? block.items.map((item) => `- ${item}`).join('\n') : block.text]
}

/** For a terminal, which would obey any control character in a name. */
export const reportText = ({ title, blocks }: Report): string =>
  [title, ...blocks.flatMap(blockText)].join('\n\n').replace(/[^\P{Cc}\n]/gu, ' ')

export const runText = (run: Run): string =>
  reportText({ title: `Run ${run.id}: ${run.name} (${run.status})`, blocks: summaryOf(run) })
