// Slow, and needs the npm registry, so it runs only with TARE_INSTALL_TESTS=1. The git URL installs what is committed.
import { execSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test } from 'vitest'
import { root } from '../../bin/runtime.js'
import { scratch } from '../support/cli'
import { nodeOfVersion } from './nodes'

const SOURCES = {
  'a packed file': (npm, folder) => join(folder, npm(`pack -s --pack-destination "${folder}"`, root).trim()),
  'a git URL': () => `git+${pathToFileURL(root)}`.replace(/\/$/, ''),
}

describe.runIf(process.env.TARE_INSTALL_TESTS).each([20, 24])('on Node %i', (version) => {
  test.for(Object.keys(SOURCES))('%s installs, runs and serves', { timeout: 900_000 }, async (source, { skip }) => {
    const node = nodeOfVersion(version)
    skip(!node, `needs Node ${version} on the PATH`)
    const { folder, db } = scratch()
    const cwd = join(folder, 'mes études')
    mkdirSync(cwd)
    writeFileSync(join(cwd, 'package.json'), '{}')
    const outside = Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle)|NODE_ENV)/.test(name))
    const env = { ...Object.fromEntries(outside), PATH: dirname(node) + delimiter + process.env.PATH, TARE_DB: db }
    const npm = (command, where = cwd) => execSync(`npm ${command}`, { cwd: where, env, encoding: 'utf8' })
    npm(`install --no-audit --no-fund --prefer-offline --loglevel=error "${SOURCES[source](npm, folder)}"`)

    const run = npm('exec --no -- tare run node_modules/tare/examples/mm1.json --replications 50 --json')
    expect(JSON.parse(run)).toMatchObject({ status: 'done', done: 50 })

    const server = spawn(node, [join('node_modules', 'tare', 'bin', 'tare.js'), 'serve'], { cwd, env })
    onTestFinished(async () => void (server.kill() && (await once(server, 'close'))))
    const [url] = await once(server.stdout, 'data')
    expect(await (await fetch(`${url}`.trim())).text()).toContain('<title>Tare')
  })
})
