import { appendFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import seedrandom from 'seedrandom'

/** An M/M/1 queue's log at load 0.7, a customer to a row. */
function writeLog(file, rows) {
  const random = seedrandom.alea('import')
  const exponential = () => -Math.log(1 - random())
  writeFileSync(file, 'customer,arrival,departure\n')
  let [arrival, departure, text] = [0, 0, '']
  for (let row = 1; row <= rows; row++) {
    arrival += exponential() / 0.7
    departure = Math.max(arrival, departure) + exponential()
    text += `${row},${arrival},${departure}\n`
    if (row % 10_000 === 0 || row === rows) {
      appendFileSync(file, text)
      text = ''
    }
  }
}

/** Tare reads, hashes and analyzes the log; pandas only reads it. */
export default {
  unit: 'rows',
  prepare({ folder, scale }) {
    const [file, work] = [join(folder, 'log.csv'), Math.ceil(1e7 * scale)]
    writeLog(file, work)
    const pandas = { name: 'pandas', file: 'read_log.py', needs: 'pandas', args: [file], work, target: 1 }
    return { args: ['analyze', file], work, peers: [pandas] }
  },
}
