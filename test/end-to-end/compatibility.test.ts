import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { scratch } from '../support/cli'

const fixture = (name) => join(import.meta.dirname, '..', 'fixtures', name)
/** Made by scripts/record-outputs.js. */
const { files, outputs, rows } = JSON.parse(String(gunzipSync(readFileSync(fixture('release-1-outputs.json.gz')))))

/** These keep their types only: what a clock or a path decides, and sentences, which may be reworded. */
const INCIDENTAL = /\.(created|finished|seconds|tareVersion|bytes|backup|reason|summary|finding|warnings(\.\d+)?)$/

/** So do, by the command that prints them, the results that depend on the time given or have been corrected. */
const CORRECTED = {
  // Skewed intervals come after the others, and are recommended because they cover.
  analyze: /\.(estimates|recommended|runLength\.needed)$/,
  cut: /\.estimates$/,
  estimate: /\.(estimate|se|low|high|correction|replications|unit|counts\.0)$/,
}

/** An exact value may move in its last bits with the order of its arithmetic, and so may what is measured against it. */
const FROM_TRUTH = /\.(truth|bias|mse|mseSe|costMse|costMseSe)(\.\w+)?$/
const isSame = (then, now, path) =>
  then === now || (FROM_TRUTH.test(path) && Math.abs(then - now) < 1e-12 * (1 + Math.abs(then)))

const typeOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value)

/** How `now` breaks the promise that `then` made. What was unknown may have become known, and fields may be added. */
function breaches(then, now, path, isFree) {
  if (now === undefined) return [`${path} is missing`]
  if (then === null) return []
  if (typeOf(then) !== typeOf(now)) return [`${path} was ${typeOf(then)}, and is ${typeOf(now)}`]
  if (typeof then !== 'object')
    return isFree(path) || isSame(then, now, path) ? [] : [`${path} was ${then}, and is ${now}`]
  const isList = Array.isArray(then)
  if (isList && !isFree(path) && then.length !== now.length)
    return [`${path} had ${then.length}, and has ${now.length}`]
  const keys = Object.keys(then).filter((key) => !isList || key in now || !INCIDENTAL.test(path))
  return keys.flatMap((key) => breaches(then[key], now[key], `${path}.${key}`, isFree))
}

test("every command prints release 1's fields, with their types and values", async () => {
  const { db, folder, write, json } = scratch()
  for (const [name, content] of Object.entries(files)) write(name, content)
  copyFileSync(fixture('format-1.sqlite'), db)
  copyFileSync(fixture('format-1.tare'), join(folder, 'format-1.tare'))
  const found = []
  for (const [command, then] of Object.entries(outputs)) {
    const [name, ...args] = command.split(' ')
    const isFree = (path) => INCIDENTAL.test(path) || !!CORRECTED[name]?.test(path)
    found.push(...breaches(then, await json(name, ...args), `${command}: `, isFree))
  }
  const exported = JSON.parse(readFileSync(join(folder, 'rows.json'), 'utf8'))
  expect([...found, ...breaches(rows, exported, 'rows.json: ', (path) => INCIDENTAL.test(path))]).toEqual([])
})
