// Slow, and needs the npm registry, so it runs only with TARE_INSTALL_TESTS=1, which .ci/run sets.
import { execSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, delimiter, dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test } from 'vitest'
import { root } from '../../../bin/runtime.js'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'
import { nodeOfVersion } from './nodes'

const INSTALL = 'npm install --no-audit --no-fund --prefer-offline --loglevel=error'

/** Each installs Tare in `home`, and returns the path of its command. */
const WAYS = {
  'a packed file, globally'(shell, folder, home) {
    const packed = shell(`npm pack -s --pack-destination "${folder}"`, root).trim()
    shell(`${INSTALL} --global --prefix "${home}" "${join(folder, packed)}"`, folder)
    return join(home, 'bin', 'tare')
  },
  'a git URL, in a project'(shell, folder, home) {
    const repository = join(folder, 'repository')
    const filter = (path) => !['.git', 'node_modules', 'out', 'dist'].includes(basename(path))
    cpSync(root, repository, { recursive: true, filter })
    shell('git init -q && git add -A && git -c user.name=Tare -c user.email=tare@localhost commit -qm Copy', repository)
    writeFileSync(join(home, 'package.json'), '{}')
    shell(`${INSTALL} "git+${pathToFileURL(repository)}"`, home)
    return join(home, 'node_modules', '.bin', 'tare')
  },
}

const [PACKED, FROM_GIT] = Object.keys(WAYS)
// A git URL takes minutes to build, and builds on Node 24 whichever Node starts it.
const TRIALS = [
  [PACKED, 20],
  [PACKED, 24],
  [FROM_GIT, 20],
]

describe.runIf(process.env.TARE_INSTALL_TESTS && process.platform === 'linux')('from', () => {
  test.for(TRIALS)(
    '%s, on Node %i, it installs, runs and serves',
    { timeout: 600_000 },
    async ([way, version], { skip }) => {
      const node = nodeOfVersion(version)
      skip(!node, `needs Node ${version} on the PATH`)
      const { folder, db } = scratch()
      const [home, cwd] = ['mes outils', 'mes études'].map((name) => mkdirSync(join(folder, name), { recursive: true }))
      const outside = Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle)|NODE_ENV)/.test(name))
      const PATH = dirname(node) + delimiter + process.env.PATH
      // With no display, so that Electron is not fetched.
      const env = {
        ...Object.fromEntries(outside),
        PATH,
        TARE_DB: db,
        DISPLAY: '',
        WAYLAND_DISPLAY: '',
        WSL_DISTRO_NAME: '',
      }
      const shell = (command, where) => execSync(command, { cwd: where, env, encoding: 'utf8' })
      const tare = WAYS[way](shell, folder, home)

      writeFileSync(join(cwd, 'queue.json'), JSON.stringify(example('mm1', { replications: 50 })))
      expect(JSON.parse(shell(`"${tare}" run queue.json --json`, cwd))).toMatchObject({ status: 'done', done: 50 })

      for (const args of [['serve'], []]) {
        const server = spawn(tare, args, { cwd, env })
        onTestFinished(async () => void (server.kill() && (await once(server, 'close'))))
        const [url] = await once(server.stdout, 'data')
        expect(await (await fetch(`${url}`.trim())).text()).toContain('<title>Tare')
      }
    },
  )
})
