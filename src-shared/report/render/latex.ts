/** A whole document for pdfLaTeX, from which tables can be lifted. Charts are left to the SVG files. */
import { isNumeric, textOf, type Block, type Report, type Table } from '../blocks'

const GREEK = 'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega'

const MATHS: Record<string, string> = {
  ...Object.fromEntries(GREEK.split(' ').flatMap((name, at) => (name === '-' ? [] : [[String.fromCharCode(0x3b1 + at), `\\${name}`]]))),
  ...{ '±': '\\pm', '×': '\\times', '÷': '\\div', '·': '\\cdot', '−': '-', '≤': '\\le', '≥': '\\ge', '≠': '\\ne', '≈': '\\approx' },
  ...{ '∞': '\\infty', '√': '\\surd', '→': '\\to', Δ: '\\Delta', Σ: '\\Sigma', '²': '^2', '³': '^3' },
}

const SIGNS: Record<string, string> = {
  ...{ '\\': '\\textbackslash{}', '~': '\\textasciitilde{}', '^': '\\textasciicircum{}', '<': '\\textless{}', '>': '\\textgreater{}' },
  ...{ '|': '\\textbar{}', '"': '\\texttt{\\char34}', '[': '{[}', ']': '{]}', '*': '{*}', '`': '\\textasciigrave{}', '–': '--', '—': '---' },
  ...{ '‘': '`', '’': "'", '“': '``', '”': "''", '…': '\\dots{}', ß: '\\ss{}', ø: '\\o{}', æ: '\\ae{}' },
}

/** By combining mark. */
const ACCENTS: Record<string, string> = { '\u0300': '`', '\u0301': "'", '\u0302': '^', '\u0303': '~', '\u0308': '"', '\u030a': 'r', '\u030c': 'v', '\u0327': 'c' }

function escapeSign(sign: string): string {
  if (sign in SIGNS) return SIGNS[sign]
  if (sign in MATHS) return `$${MATHS[sign]}$`
  if ('#$%&_{}'.includes(sign)) return `\\${sign}`
  if (/\s/.test(sign)) return ' '
  const [letter, mark, more] = sign.normalize('NFD')
  if (/[a-z]/i.test(letter) && mark in ACCENTS && !more) return `\\${ACCENTS[mark]}{${letter}}`
  // The standard fonts have no glyph for it.
  return `{[}U+${sign.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}{]}`
}

const escape = (text: string): string => text.replace(/[^\w !'()+,./:;=?@-]|_/gu, escapeSign).replace(/(?<=^| )-(?=\d)/g, '$$-$$')

/** About as many characters of a small table as fit across the page. */
const LINE = 125
const CODE_LINE = 100

function tableLatex(table: Table): string {
  const texts = table.rows.map((row) => row.map(textOf))
  const widths = table.columns.map((title, column) =>
    Math.min(40, texts.reduce((widest, row) => Math.max(widest, row[column].length), Math.max(...title.split(' ').map((word) => word.length + 2)))),
  )
  const total = widths.reduce((sum, width) => sum + width + 2, 0)
  const formats = widths.map((width, column) => {
    const share = ((width + 2) / Math.max(total, 0.75 * LINE)).toFixed(3)
    return `>{\\ragged${isNumeric(table, column) ? 'left' : 'right'}\\arraybackslash}p{\\dimexpr${share}\\linewidth-2\\tabcolsep-1pt}`
  })
  const line = (cells: string[]): string => `${cells.map(escape).join(' & ')} \\\\`
  return [
    `{\\${total > LINE ? 'scriptsize' : 'footnotesize'}\\setlength{\\tabcolsep}{3pt}\\begin{longtable}{${formats.join('')}}`,
    `\\caption{${escape(table.caption)}}\\\\`,
    ...['endfirsthead', 'endhead'].map((end) => `\\hline ${line(table.columns)} \\hline\\${end}`),
    ...texts.map(line),
    '\\hline\\end{longtable}}',
  ].join('\n')
}

function codeLatex(text: string): string {
  const lines = text.split('\n').flatMap((line) => line.match(new RegExp(`.{1,${CODE_LINE}}`, 'gu')) ?? [''])
  const typed = (line: string): string => [...line].map((sign) => (/\w/.test(sign) && sign !== '_' ? sign : sign === ' ' ? '~' : /[!-~]/.test(sign) ? `\\char${sign.charCodeAt(0)}{}` : escapeSign(sign))).join('')
  return `{\\footnotesize\\ttfamily\\setlength{\\parskip}{0pt}\n${lines.map((line) => `\\mbox{${typed(line)}}\\par`).join('\n')}}`
}

function blockLatex(block: Block): string {
  switch (block.type) {
    case 'heading':
      return `\\section*{${escape(block.text)}}`
    case 'paragraph':
      return escape(block.text)
    case 'list':
      return block.items.length === 0 ? '' : `\\begin{itemize}\n${block.items.map((item) => `\\item ${escape(item)}`).join('\n')}\n\\end{itemize}`
    case 'code':
      return codeLatex(block.text)
    case 'table':
      return tableLatex(block)
    case 'chart':
      return `\\textbf{${escape(block.chart.title)}.} ${escape(block.chart.caption)}`
  }
}

export const toLatex = ({ title, blocks }: Report): string => `\\documentclass{article}
\\usepackage[a4paper,margin=18mm]{geometry}
\\usepackage{array,longtable}
\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{6pt}\\setlength{\\LTcapwidth}{\\linewidth}\\sloppy
\\begin{document}
{\\LARGE ${escape(title)}\\par}

${blocks.map(blockLatex).join('\n\n')}
\\end{document}
`
