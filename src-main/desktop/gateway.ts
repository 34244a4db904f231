import { app, ipcMain, type BrowserWindow } from 'electron'
import { z } from 'zod'
import type { Answer } from '../../src-shared/api/contract'
import { CHANNELS, type DesktopRequest } from '../../src-shared/api/desktop'
import { answerOf } from '../workbench/answer'
import type { WorkbenchHost } from '../workbench/host'
import { Uploads } from '../workbench/uploads'
import { chooseDatabase, saveFile } from './dialogs'

const requestSchema: z.ZodType<DesktopRequest> = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('request'), name: z.string(), input: z.unknown() }),
  z.strictObject({ type: z.literal(['save', 'stage']), name: z.string(), content: z.instanceof(Uint8Array) }),
  z.strictObject({ type: z.literal('database') }),
])

const refusal = (reason: string): Answer => ({ ok: false, failure: { kind: 'other', reason } })

/** The one way between the page and the workbench. */
export function setupGateway(window: BrowserWindow, host: WorkbenchHost): void {
  const uploads = new Uploads()
  app.once('will-quit', () => uploads.close())
  ipcMain.handle(CHANNELS.ask, ({ senderFrame }, message: unknown): Answer | Promise<Answer> => {
    const isOurPage = !window.isDestroyed() && senderFrame === window.webContents.mainFrame
    if (!isOurPage || !senderFrame?.url.startsWith('file:')) return refusal('Tare answers only its own page')
    const { data: request } = requestSchema.safeParse(message)
    if (!request) return refusal('the request is malformed')
    if (request.type === 'request') return host.current.answer(request.name, request.input)
    if (request.type === 'save') return answerOf(() => saveFile(window, request.name, request.content))
    if (request.type === 'stage') return answerOf(() => uploads.stage(request.name, [request.content]))
    return answerOf(() => chooseDatabase(window, host, 'open'))
  })
  host.subscribe((event) => {
    if (!window.isDestroyed()) window.webContents.send(CHANNELS.event, event)
  })
}
