const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en-US', { maximumSignificantDigits: 3 })
const amount = (value) => (value >= 1e6 ? `${rounded(value / 1e6)} million` : rounded(value))

function ratioText(ratio, name, target) {
  const verdict = target === undefined ? '' : ` (${ratio >= target ? 'target' : 'misses'} ${target})`
  return `${rounded(ratio)} × ${name}${verdict}`
}

const comparisons = ({ rate, rivals }) =>
  rivals
    .map((rival) => (rival.rate ? ratioText(rate / rival.rate, rival.name, rival.target) : `${rival.name} is absent`))
    .join(', ')

/** The results by case, as a Markdown table. Every ratio is of work a second, so more is better. */
export function markdownTable(results) {
  const heads = ['Case', 'Seconds', 'A second', 'Peak MB', 'Beside']
  const rows = Object.entries(results).map(([name, result]) => [
    `\`${name}\``,
    rounded(result.seconds),
    `${amount(result.rate)} ${result.unit}`,
    String(result.megabytes),
    comparisons(result),
  ])
  const widths = heads.map((head, at) => Math.max(head.length, ...rows.map((row) => row[at].length)))
  const isNumber = (at) => at === 1 || at === 3
  const rule = widths.map((width, at) => (isNumber(at) ? ':' : '').padStart(width, '-'))
  const line = (cells) =>
    `| ${cells.map((cell, at) => cell[isNumber(at) ? 'padStart' : 'padEnd'](widths[at])).join(' | ')} |`
  return [heads, rule, ...rows].map(line).join('\n')
}
