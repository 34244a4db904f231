const QUIET_MS = 5000

/** Shows one line that each call replaces, and null clears. A log gets a line every few seconds. */
export function progressLine(): (text: string | null) => void {
  const { stderr } = process
  let printed = performance.now()
  return (text) => {
    if (stderr.isTTY) return void stderr.write(`\r\x1b[K${text ?? ''}`)
    if (text === null || performance.now() - printed < QUIET_MS) return
    printed = performance.now()
    stderr.write(`${text}\n`)
  }
}
