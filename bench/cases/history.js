import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import Sqlite from 'better-sqlite3'

const CLI = fileURLToPath(new URL('../../out/main/cli.js', import.meta.url))
const RUNS = 10_000

/** A search of a long history. Its time less that of `start-up` is the search's own. */
export default {
  unit: 'runs searched',
  prepare({ folder }) {
    const db = join(folder, 'history.sqlite')
    execFileSync(process.execPath, [CLI, 'list', '--db', db])
    const fill = `WITH RECURSIVE counter(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < ${RUNS})
      INSERT INTO runs (kind, name, status, created, confidence, engine_version, tare_version, design)
      SELECT 'experiment', 'Queue ' || n, 'done', datetime(n, 'unixepoch'), 0.95, 1, '', json_quote(hex(zeroblob(300)))
      FROM counter`
    new Sqlite(db).exec(fill).close()
    return { args: ['list', '--search', 'queue 77', '--db', db], work: RUNS }
  },
}
