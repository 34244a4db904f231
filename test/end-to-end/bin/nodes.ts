import { execFileSync } from 'node:child_process'
import which from 'which'

export const nodeOfVersion = (major: number): string | undefined =>
  [process.execPath, ...(which.sync('node', { all: true, nothrow: true }) ?? [])].find((node) =>
    execFileSync(node, ['--version'], { encoding: 'utf8' }).startsWith(`v${major}.`),
  )
