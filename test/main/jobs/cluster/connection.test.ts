import { once } from 'node:events'
import { createServer } from 'node:tls'
import { expect, onTestFinished, test } from 'vitest'
import { connectRedis } from '../../../../src-main/jobs/cluster/connection'
import { packReply, unpackReply } from '../../../../src-main/jobs/cluster/protocol'

test('rediss:// names its server, unless that is an address', async () => {
  const names = []
  const SNICallback = (name, answer) => [names.push(name), answer(new Error('no certificate'))]
  const server = createServer({ SNICallback }).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  for (const host of ['localhost', '127.0.0.1']) {
    await expect(connectRedis(`rediss://${host}:${server.address().port}`)).rejects.toThrow('cannot reach Redis')
  }
  expect(names).toEqual(['localhost'])
})

test('a reply keeps every bit, wherever its bytes land', () => {
  const doubles = Float64Array.of(1, -0, NaN, 5e-324, -Infinity)
  const output = { name: 'ünï\n', lists: [doubles.subarray(1), new Float64Array(0), doubles], counts: Int32Array.of(7) }
  const reply = { output, worker: { machine: 'node', process: 1 } }
  for (const shift of [0, 3]) {
    expect(unpackReply(Buffer.concat([Buffer.alloc(shift), packReply(reply)]).subarray(shift))).toEqual(reply)
  }
})
