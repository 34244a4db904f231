// npm run study -- elementary [ARGUMENTS]
// Compares each of math/elementary's functions with this engine's own. Node 24 on x86-64 Linux should differ nowhere.
import { differences, elementaryNames } from '../../test/support/elementary'

const count = Number(process.argv.findLast((word) => Number(word) > 0) ?? 5e6)
for (const name of elementaryNames) {
  const found = differences(name, count)
  console.log(`${name}: ${found.length} of ${count} differ`, ...found.slice(0, 4))
}
