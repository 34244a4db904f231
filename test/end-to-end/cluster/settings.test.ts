import { once } from 'node:events'
import { expect, test } from 'vitest'
import { openWindow } from '../../support/browser'
import { hasRedis, startRedis } from '../../support/redis'

test.skipIf(!hasRedis)('the window connects to a cluster, counts its workers and forgets the password', async () => {
  const { url, password, port } = await startRedis()
  const { page, start, expectAccessible } = await openWindow({ route: '/settings' })
  const connect = async (text) => {
    await page.getByLabel('Redis URL').fill(text)
    await page.getByRole('button', { name: 'Connect' }).click()
  }
  await connect('head')
  await page.getByRole('alert').getByText('redis://host:port').waitFor()
  await connect(url)
  await once(start('worker', '--redis', url, '--workers', 3).child.stdout, 'data')
  await page.getByText(`Connected to 127.0.0.1:${port}. Worker processes: 3`).waitFor()
  await expectAccessible()
  expect(await page.content()).not.toContain(password)
  await page.getByRole('button', { name: 'Disconnect' }).click()
  expect(await page.getByLabel('Redis URL').inputValue()).toBe('')
})
