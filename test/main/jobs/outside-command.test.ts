import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { adoptUserPath, startCommand } from '../../../src-main/jobs/outside-command'
import { scratch } from '../../support/cli'

vi.mock('shell-env', () => ({ shellEnv: async () => ({ PATH: '/opt/homebrew/bin:/usr/bin' }) }))

test('arguments stay text, on Windows even through a batch file', async () => {
  const { write } = scratch()
  const echo = write('echo.js', 'console.log(JSON.stringify(process.argv.slice(2)))')
  const program =
    process.platform === 'win32' ? [write('echo.cmd', `@"${process.execPath}" "${echo}" %*`)] : [process.execPath, echo]
  const args = ['a b', '$HOME', '%PATH%', 'x & y', '"quoted"', '*', '']
  expect(JSON.parse(await text(startCommand([...program, ...args], {}).stdout))).toEqual(args)
})

test.skipIf(process.platform === 'win32')("only an app from the Finder takes the login shell's PATH", async () => {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin')
  onTestFinished(() => void [platform.mockRestore(), vi.unstubAllEnvs()])
  vi.stubEnv('PATH', '/my/bin:/usr/bin')
  await adoptUserPath()
  expect(process.env.PATH).toBe('/my/bin:/usr/bin')
  vi.stubEnv('PATH', '/usr/bin:/bin:/usr/sbin:/sbin')
  await adoptUserPath()
  expect(process.env.PATH).toBe('/opt/homebrew/bin:/usr/bin:/bin:/usr/sbin:/sbin')
})
