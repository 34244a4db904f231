// Loaded into every process that a benchmark starts. Workers are killed, not asked to exit, so it also reports as it goes.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'

function report() {
  const megabytes = Math.ceil(process.resourceUsage().maxRSS / 1024)
  writeFileSync(join(process.env.BENCH_PEAKS, `${megabytes}.peak`), '')
}

setInterval(report, 200).unref()
process.on('exit', report)
