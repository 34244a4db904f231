import { app, type BrowserWindow } from 'electron'
import type { WorkbenchHost } from '../workbench/host'
import { confirmQuit } from './dialogs'

/** Every way of quitting closes the window first, so the question is asked there. */
export function setupQuit(window: BrowserWindow, host: WorkbenchHost): void {
  let asking = false
  window.on('close', (event) => {
    if (!host.current.busy()) return
    event.preventDefault()
    if (asking) return
    asking = true
    void confirmQuit(window).then((confirmed) => {
      asking = false
      if (confirmed) window.destroy()
    })
  })
  app.on('window-all-closed', () => app.quit())
  // The workers end before Electron shuts down, when a message to one could crash it.
  app.once('will-quit', (event) => {
    event.preventDefault()
    host.current
      .close()
      .catch(console.error)
      .finally(() => app.exit(0))
  })
}
