import { chartSvg } from '../../charts/svg'
import { isNumeric, isSection, textOf, type Block, type Report, type Table } from '../blocks'

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h1 { margin-bottom: 0; font-size: 26px }
h2 { margin-top: 2.5rem; font-size: 20px }
h3 { margin-bottom: 0; font-size: 15px }
h3 + p { margin-top: 0.2rem }
.strong { font-size: 18px; line-height: 1.4 }
.quiet, figcaption span { color: #566070; font-size: 13px }
.quiet { margin-top: 0 }
p, pre { white-space: pre-wrap }
pre { background: #f4f5f8; padding: 0.75rem }
table { border-collapse: collapse; width: 100%; margin: 1.5rem 0; font-size: 13px; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: 600; font-size: 14px }
th, td { padding: 3px 8px; border-bottom: 1px solid #e3e6eb; text-align: left }
.number { text-align: right }
figcaption { font-size: 14px }
figure { max-width: 720px; margin: 1.5rem 0; break-inside: avoid }
svg { max-width: 100%; height: auto }`

const escape = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)

function tableHtml(table: Table): string {
  const classes = table.columns.map((_, column) => (isNumeric(table, column) ? ' class="number"' : ''))
  const row = (tag: string, texts: string[]): string =>
    `<tr>${texts.map((text, column) => `<${tag}${classes[column]}>${escape(text)}</${tag}>`).join('')}</tr>`
  const body = table.rows.map((cells) => row('td', cells.map(textOf))).join('\n')
  return `<table><caption>${escape(table.caption)}</caption><thead>${row('th', table.columns)}</thead><tbody>\n${body}</tbody></table>`
}

function blockHtml(block: Block, at: number): string {
  switch (block.type) {
    case 'table':
      return tableHtml(block)
    case 'list':
      return `<ul>${block.items.map((item) => `<li>${escape(item)}</li>`).join('')}</ul>`
    case 'chart': {
      const { title, caption } = block.chart
      const picture = `<div role="img" aria-label="${escape(title)}">${chartSvg(block.chart)}</div>`
      return `<figure><figcaption><b>${escape(title)}.</b> <span>${escape(caption)}</span></figcaption>${picture}</figure>`
    }
    case 'heading':
      return block.isSection ? `<h2 id="s${at}">${escape(block.text)}</h2>` : `<h3>${escape(block.text)}</h3>`
    case 'paragraph':
      return `<p${block.tone ? ` class="${block.tone}"` : ''}>${escape(block.text)}</p>`
    case 'code':
      return `<pre>${escape(block.text)}</pre>`
  }
}

function bodyHtml({ blocks, hasContents }: Report): string {
  const parts = blocks.map(blockHtml)
  const links = blocks.flatMap((block, at) =>
    isSection(block) ? `<li><a href="#s${at}">${escape(block.text)}</a></li>` : [],
  )
  if (hasContents)
    parts.splice(blocks.findIndex(isSection), 0, `<nav><h2>Contents</h2><ol>${links.join('')}</ol></nav>`)
  return parts.join('\n')
}

export const toHtml = (report: Report): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(report.title)}</title>
<style>${STYLE}</style>
</head>
<body><main>
<h1>${escape(report.title)}</h1>
${bodyHtml(report)}
</main></body>
</html>
`
