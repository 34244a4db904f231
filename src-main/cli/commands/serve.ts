import { join } from 'node:path'
import { InvalidArgumentError, type Command } from 'commander'
import { defaultDatabase } from '../../store/location'
import { addCommand, countArgument, spawnWorker, type CommonOptions } from '../command'
import { untilStopped } from '../until-stopped'

function portArgument(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a port from 0 to 65535.')
  return Number(text)
}

export default (program: Command): void => {
  addCommand(program, 'serve', 'offer the workbench to a browser on this machine, or through an SSH tunnel')
    .option('--port <port>', 'the port on 127.0.0.1; 0 takes any free one', portArgument, 0)
    .option('--workers <n>', 'worker processes (default: one to a core)', countArgument)
    .option('--open', 'open the page in your browser')
    .action(async (options: CommonOptions & { port: number; open?: boolean }) => {
      const [{ WorkbenchHost }, { serve }] = await Promise.all([
        import('../../workbench/host'),
        import('../../server/server'),
      ])
      const database = options.db ?? defaultDatabase()
      const host = new WorkbenchHost({ database, spawn: spawnWorker, workers: options.workers })
      try {
        // The build puts every chunk directly in out/main.
        const { url, close } = await serve(host, join(import.meta.dirname, '..', 'renderer'), options.port)
        const stopped = untilStopped()
        console.log(options.json ? JSON.stringify({ url }) : url)
        console.error('Tare is at that address, which is as good as a password. Ctrl-C stops it.')
        if (options.open) await openInBrowser(url)
        await stopped
        close()
      } finally {
        await host.current.close()
      }
    })
}

async function openInBrowser(url: string): Promise<void> {
  const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME } = process.env
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY && !WSL_DISTRO_NAME) return
  const { default: open } = await import('open')
  await open(url).catch(() => console.error('No browser would start; open the address yourself.'))
}
