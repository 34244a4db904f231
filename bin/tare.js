#!/usr/bin/env node
import module from 'node:module'
import { fileURLToPath } from 'node:url'
import { asksForWindow, fail, relay, suitableNode } from './runtime.js'

/** The channel closes however the launcher ends, even when it is killed outright. */
function endWithLauncher() {
  delete process.env.TARE_RELAYED
  const end = () => process.kill(process.pid, 'SIGKILL')
  if (!process.connected) end()
  process.on('disconnect', end).channel.unref()
}

async function main(args) {
  const node = suitableNode()
  if (node !== process.execPath) {
    const options = { stdio: [0, 1, 2, 'ipc'], env: { ...process.env, TARE_RELAYED: '1' } }
    process.exit(await relay(node, [fileURLToPath(import.meta.url), ...args], options))
  }
  if (process.env.TARE_RELAYED) endWithLauncher()
  if (asksForWindow(args)) {
    const { openWindow } = await import('./window.js')
    if (!args.includes('--browser') && (await openWindow(args))) return
    const rest = args.filter((argument) => !['--browser', '--no-sandbox', '--fetch-electron'].includes(argument))
    process.argv.splice(2, Infinity, 'serve', '--open', ...rest)
  }
  module.enableCompileCache()
  await import('../out/main/cli.js')
}

main(process.argv.slice(2)).catch(fail)
