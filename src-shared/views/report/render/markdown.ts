import { chartSvg } from '../../charts/svg'
import { isNumeric, isSection, textOf, type Block, type Report, type Table } from '../blocks'

const escape = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\\`*_[\]<>|#&~$]/g, '\\$&')
    .replace(/^(\d+)([.)] )/, '$1\\$2')
    .replace(/^[-+](?![\d.])/, '\\$&')

function tableMarkdown(table: Table): string {
  const rule = table.columns.map((_, column) => (isNumeric(table, column) ? '--:' : '---'))
  const rows = [table.columns.map(escape), rule, ...table.rows.map((row) => row.map((cell) => escape(textOf(cell))))]
  return `**${escape(table.caption)}**\n\n${rows.map((row) => `| ${row.join(' | ')} |`).join('\n')}`
}

const base64 = (text: string): string =>
  btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''))

/** Pictures are defined at the end, so that the text stays readable and the report stays one file. */
export function toMarkdown({ title, blocks, hasContents }: Report): string {
  const pictures: string[] = []
  const render = (block: Block): string => {
    switch (block.type) {
      case 'heading':
        return `${block.isSection ? '##' : '###'} ${escape(block.text)}`
      case 'paragraph':
        return block.tone === 'strong' ? `**${escape(block.text)}**` : escape(block.text)
      case 'list':
        return block.items.map((item) => `- ${escape(item)}`).join('\n')
      case 'code': {
        const fence = `\`\`${block.text.match(/`+/g)?.sort().at(-1) ?? '`'}`
        return `${fence}\n${block.text}\n${fence}`
      }
      case 'table':
        return tableMarkdown(block)
      case 'chart': {
        const [name, label] = [escape(block.chart.title), `[figure-${pictures.length + 1}]`]
        pictures.push(`${label}: data:image/svg+xml;base64,${base64(chartSvg(block.chart))}`)
        return `![${name}]${label}\n\n**${name}.** ${escape(block.chart.caption)}`
      }
    }
  }
  const body = blocks.map(render)
  const links = blocks
    .filter(isSection)
    .map(({ text }) => `- [${escape(text)}](#${text.toLowerCase().replaceAll(' ', '-')})`)
  if (hasContents) body.splice(blocks.findIndex(isSection), 0, '## Contents', links.join('\n'))
  return `${[`# ${escape(title)}`, ...body, ...pictures].join('\n\n')}\n`
}
