import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { WorkbenchEvent } from '../../src-shared/api/contract'
import { CHANNELS, type DesktopPort } from '../../src-shared/api/desktop'

const port: DesktopPort = {
  ask: (request) => ipcRenderer.invoke(CHANNELS.ask, request),
  subscribe(listener) {
    const receive = (_: unknown, event: WorkbenchEvent): void => listener(event)
    ipcRenderer.on(CHANNELS.event, receive)
    return () => void ipcRenderer.removeListener(CHANNELS.event, receive)
  },
  pathOf: (file) => webUtils.getPathForFile(file),
}

contextBridge.exposeInMainWorld('tareDesktop', port)
