/** Rows as aligned plain text. Control characters in a user's text must not reach the terminal. */
export function columns(rows: unknown[][]): string {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? '–').replace(/\p{Cc}/gu, ' ')))
  const widths = cells[0].map((_, column) => cells.reduce((widest, row) => Math.max(widest, row[column].length), 0))
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n')
}
