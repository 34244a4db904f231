import { parse, stringify } from 'devalue'
import type { Answer, Bridge } from '../../src-shared/api/contract'
import { replyOf } from './reply'

const refusal = (reason: string): Answer => ({ ok: false, failure: { kind: 'other', reason } })

/** Every address is relative, so that it carries the token in the page's own. */
export function browserBridge(): Bridge {
  const events = new EventSource('events')
  // Requests wait for the stream, so that none of the events they cause is missed.
  const listening = new Promise((resolve) => (events.onopen = events.onerror = resolve))

  async function post(path: string, body: BodyInit): Promise<Answer> {
    await listening
    const response = await fetch(path, { method: 'POST', body }).catch(() => null)
    if (!response) return refusal('Tare is not answering; start "tare serve" again and open the address it prints')
    const text = await response.text()
    return response.ok ? parse(text) : refusal(text)
  }

  return {
    door: 'browser',
    request: async (name, input) => post('request', stringify({ name, input })),
    subscribe(listener) {
      const receive = ({ data }: MessageEvent<string>): void => listener(parse(data))
      events.addEventListener('message', receive)
      return () => events.removeEventListener('message', receive)
    },
    stageFile: async (file) => replyOf(await post(`upload?${new URLSearchParams({ name: file.name })}`, file)),
    async saveFile(name, content) {
      const href = URL.createObjectURL(new Blob([content.slice()]))
      Object.assign(document.createElement('a'), { href, download: name }).click()
      setTimeout(() => URL.revokeObjectURL(href), 60_000)
      return true
    },
    async switchDatabase(database) {
      replyOf(await post('database', stringify({ database })))
      return true
    },
  }
}
