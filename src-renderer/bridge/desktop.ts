import { parse, stringify } from 'devalue'
import type { Bridge } from '../../src-shared/api'
import type { DesktopPort } from '../../src-shared/api/desktop'
import { InputError } from '../../src-shared/errors'
import { replyOf } from './reply'

/** Vue's proxies cannot be cloned across the bridge, and JSON would lose NaN and Infinity. */
const plainCopy = (value: unknown): unknown => parse(stringify(value))

export const desktopBridge = (port: DesktopPort): Bridge => ({
  door: 'desktop',
  request: async (name, input) => port.ask({ type: 'request', name, input: plainCopy(input) }),
  subscribe: (listener) => port.subscribe(listener),
  async stageFile(file) {
    const path = port.pathOf(file)
    if (!path) throw new InputError(`${file.name} is not a file on this computer; save it first`)
    return { path, name: file.name }
  },
  saveFile: async (name, content) => replyOf(await port.ask({ type: 'save', name, content })),
  switchDatabase: async () => replyOf(await port.ask({ type: 'database' })),
})
