/** A whole document for pdfLaTeX, from which tables can be lifted. */
import { isNumeric, isSection, textOf, type Block, type Report, type Table } from '../blocks'
import { latexPicture } from './latex-picture'
import { escapeLatex as escape, escapeSign } from './latex-text'

/** About as many characters of a small table as fit across the page. */
const LINE = 118
const CODE_LINE = 100

/** In digits. A minus, ± or % is set about two thirds wider than one. */
const widthOf = (text: string): number => text.length + (text.match(/[±%]|(?<!\w)-/g)?.length ?? 0) * (2 / 3)

function tableLatex(table: Table): string {
  const texts = table.rows.map((row) => row.map(textOf))
  const widths = table.columns.map((title, column) =>
    Math.min(
      40,
      texts.reduce(
        (widest, row) => Math.max(widest, widthOf(row[column])),
        Math.max(...title.split(' ').map((word) => word.length + 2)),
      ),
    ),
  )
  const total = widths.reduce((sum, width) => sum + width + 2, 0)
  const formats = widths.map((width, column) => {
    const share = ((width + 2) / Math.max(total, 0.75 * LINE)).toFixed(3)
    return `>{\\ragged${isNumeric(table, column) ? 'left' : 'right'}\\arraybackslash}p{\\dimexpr${share}\\linewidth-2\\tabcolsep-1pt}`
  })
  const line = (cells: string[]): string => `${cells.map(escape).join(' & ')} \\\\`
  return [
    `{\\${total > LINE ? 'scriptsize' : 'footnotesize'}\\setlength{\\tabcolsep}{3pt}\\begin{longtable}{${formats.join('')}}`,
    `\\caption*{${escape(table.caption)}}\\\\`,
    ...['endfirsthead', 'endhead'].map((end) => `\\hline ${line(table.columns)} \\hline\\${end}`),
    ...texts.map(line),
    '\\hline\\end{longtable}}',
  ].join('\n')
}

/** One sign in the typewriter font, which has all of ASCII in its usual places. */
function typedSign(sign: string): string {
  if (/[a-z\d]/i.test(sign)) return sign
  if (sign === ' ') return '~'
  return /[!-~]/.test(sign) ? `\\char${sign.charCodeAt(0)}{}` : escapeSign(sign)
}

function codeLatex(text: string): string {
  const lines = text.split('\n').flatMap((line) => line.match(new RegExp(`.{1,${CODE_LINE}}`, 'gu')) ?? [''])
  const typed = (line: string): string => [...line].map(typedSign).join('')
  return `{\\footnotesize\\ttfamily\\setlength{\\parskip}{0pt}\n${lines.map((line) => `\\mbox{${typed(line)}}\\par`).join('\n')}}`
}

function blockLatex(block: Block): string {
  switch (block.type) {
    case 'heading':
      return `\\${block.isSection ? 'section' : 'subsubsection*'}{${escape(block.text)}}`
    case 'paragraph':
      return block.tone
        ? `{\\${block.tone === 'strong' ? 'large' : 'small'} ${escape(block.text)}\\par}`
        : escape(block.text)
    case 'list':
      return block.items.length === 0
        ? ''
        : `\\begin{itemize}\n${block.items.map((item) => `\\item ${escape(item)}`).join('\n')}\n\\end{itemize}`
    case 'code':
      return codeLatex(block.text)
    case 'table':
      return tableLatex(block)
    case 'chart':
      return `\\begin{minipage}{\\linewidth}\n${latexPicture(block.chart)}\n\n\\textbf{${escape(block.chart.title)}.} ${escape(block.chart.caption)}\n\\end{minipage}\\bigskip`
  }
}

function bodyLatex({ blocks, hasContents }: Report): string {
  const parts = blocks.map(blockLatex)
  if (hasContents) parts.splice(blocks.findIndex(isSection), 0, '\\tableofcontents')
  return parts.join('\n\n')
}

export const toLatex = (report: Report): string => `\\documentclass{article}
\\usepackage[a4paper,margin=18mm]{geometry}
\\usepackage{array,graphicx,longtable}
\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{6pt}\\setlength{\\LTcapwidth}{\\linewidth}\\sloppy
\\begin{document}
{\\LARGE ${escape(report.title)}\\par}

${bodyLatex(report)}
\\end{document}
`
