import { chartSvg } from '../../charts/svg'
import { isNumeric, textOf, type Block, type Report, type Table } from '../blocks'

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h2 { margin-top: 2rem; border-bottom: 1px solid #ccd }
p, pre { white-space: pre-wrap }
pre { background: #f4f5f8; padding: 0.75rem }
table { border-collapse: collapse; width: 100%; margin: 1.5rem 0; font-size: 13px; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: 600; font-size: 15px }
th, td { padding: 3px 8px; border-bottom: 1px solid #e3e6eb; text-align: left }
.number { text-align: right }
figure { max-width: 720px; margin: 2rem 0; break-inside: avoid }
svg { max-width: 100%; height: auto }`

const escape = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)

function tableHtml(table: Table): string {
  const classes = table.columns.map((_, column) => (isNumeric(table, column) ? ' class="number"' : ''))
  const row = (tag: string, texts: string[]): string =>
    `<tr>${texts.map((text, column) => `<${tag}${classes[column]}>${escape(text)}</${tag}>`).join('')}</tr>`
  const body = table.rows.map((cells) => row('td', cells.map(textOf))).join('\n')
  return `<table><caption>${escape(table.caption)}</caption><thead>${row('th', table.columns)}</thead><tbody>\n${body}</tbody></table>`
}

function blockHtml(block: Block): string {
  switch (block.type) {
    case 'table':
      return tableHtml(block)
    case 'list':
      return `<ul>${block.items.map((item) => `<li>${escape(item)}</li>`).join('')}</ul>`
    case 'chart': {
      const { title, caption } = block.chart
      const picture = `<div role="img" aria-label="${escape(title)}">${chartSvg(block.chart)}</div>`
      return `<figure><figcaption><b>${escape(title)}.</b> ${escape(caption)}</figcaption>${picture}</figure>`
    }
    default: {
      const tag = { heading: 'h2', paragraph: 'p', code: 'pre' }[block.type]
      return `<${tag}>${escape(block.text)}</${tag}>`
    }
  }
}

export const toHtml = ({ title, blocks }: Report): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(title)}</title>
<style>${STYLE}</style>
</head>
<body><main>
<h1>${escape(title)}</h1>
${blocks.map(blockHtml).join('\n')}
</main></body>
</html>
`
