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

const logOf = (rows) => ({
  unit: 'rows',
  prepare({ folder, scale }) {
    const [file, work] = [join(folder, 'log.csv'), Math.ceil(rows * scale)]
    writeLog(file, work)
    return { args: ['analyze', file], work }
  },
})

export default { import: logOf(1e6), 'import-ten-million': logOf(1e7) }
