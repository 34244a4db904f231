import { parse, stringify } from 'devalue'
import type { Bridge } from '../../src-shared/api/contract'
import type { DesktopPort } from '../../src-shared/api/desktop'
import { replyOf } from './reply'

/** Vue's proxies cannot be cloned across the bridge, and JSON would lose NaN and Infinity. */
const plainCopy = (value: unknown): unknown => parse(stringify(value))

export const desktopBridge = (port: DesktopPort): Bridge => ({
  door: 'desktop',
  request: async (name, input) => port.ask({ type: 'request', name, input: plainCopy(input) }),
  subscribe: (listener) => port.subscribe(listener),
  async stageFile(file) {
    const path = port.pathOf(file)
    if (path) return { path, name: file.name }
    // Pasted text is on no disk yet.
    return replyOf(
      await port.ask({ type: 'stage', name: file.name, content: new Uint8Array(await file.arrayBuffer()) }),
    )
  },
  saveFile: async (name, content) => replyOf(await port.ask({ type: 'save', name, content })),
  switchDatabase: async () => replyOf(await port.ask({ type: 'database' })),
})
