// Makes a checkout ready, then runs `tare ARGS`, `--test [ARGS]` or `--script FILE [ARGS]`. `--build` stops there.
import { join } from 'node:path'
import { buildIfStale, installIfAbsent } from './build.js'
import { asksForWindow, fail, relay, root, suitableNode, withNodeOnPath } from './runtime.js'

async function runOnSuitableNode(args) {
  process.exitCode = await relay(suitableNode(), args, { env: withNodeOnPath() })
}

async function main(args) {
  const [first, ...rest] = args
  installIfAbsent()
  const needsWindow = asksForWindow(args) || ['serve', '--build', '--test', '--script'].includes(first)
  await buildIfStale(needsWindow ? undefined : ['main'])
  if (first === '--build') return
  if (first === '--script') return runOnSuitableNode(rest)
  if (first === '--test') {
    const { installChromiumIfAbsent } = await import('./chromium.js')
    installChromiumIfAbsent()
    return runOnSuitableNode([join(root, 'node_modules', 'vitest', 'vitest.mjs'), 'run', ...rest])
  }
  // npm moves to the package's folder, but the user's paths start from where they typed the command.
  if (['tare', 'start'].includes(process.env.npm_lifecycle_event)) process.chdir(process.env.INIT_CWD ?? '.')
  await import('./tare.js')
}

main(process.argv.slice(2)).catch(fail)
