import type { ChildProcessByStdio, SpawnOptions } from 'node:child_process'
import { delimiter } from 'node:path'
import type { Readable } from 'node:stream'
import spawn from 'cross-spawn'
import { InputError, messageOf } from '../../src-shared/base/errors'

/** All that launchd gives an app that is started from the Finder or the Dock. */
const FINDER_PATH = '/usr/bin:/bin:/usr/sbin:/sbin'
const SHELL_MS = 5000

let adopted: Promise<void> | undefined

/** Gives this process the PATH of the user's login shell, if it was started without one. It never rejects. */
export function adoptUserPath(): Promise<void> {
  const { PATH = FINDER_PATH } = process.env
  if (process.platform !== 'darwin' || PATH !== FINDER_PATH) return Promise.resolve()
  const adopt = async (): Promise<void> => {
    const shell = await (await import('shell-env')).shellEnv()
    process.env.PATH = [...new Set(`${shell.PATH ?? PATH}:${PATH}`.split(delimiter))].join(delimiter)
  }
  // A shell's start-up file may wait for input that never comes.
  return (adopted ??= new Promise((resolve) => {
    setTimeout(resolve, SHELL_MS).unref()
    adopt().then(resolve, () => resolve())
  }))
}

/**
 * Starts a program with its output piped. Every argument reaches it as text: Windows runs a .cmd or .bat file only
 * through cmd.exe, for which they are escaped. Await `adoptUserPath` first.
 */
export function startCommand(
  [program, ...args]: string[],
  options: Pick<SpawnOptions, 'cwd' | 'detached'>,
): ChildProcessByStdio<null, Readable, Readable> {
  try {
    const child = spawn(program, args, { ...options, windowsHide: true, stdio: ['ignore', 'pipe', 'pipe'] })
    return child as ChildProcessByStdio<null, Readable, Readable>
  } catch (error) {
    throw new InputError(`"${program}" cannot be started (${messageOf(error)}); check each argument`, 'command')
  }
}
