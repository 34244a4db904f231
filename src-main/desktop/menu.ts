import { dialog, Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron'
import type { MenuCommand } from '../../src-shared/api/contract'
import { messageOf } from '../../src-shared/base/errors'
import type { WorkbenchHost } from '../workbench/host'
import { chooseDatabase } from './dialogs'

export function setupMenu(window: BrowserWindow, host: WorkbenchHost): void {
  const item = (label: string, key: string, command: MenuCommand): Item => ({
    label,
    accelerator: `CommandOrControl+${key}`,
    click() {
      // A page may show a file chooser only after a user's gesture, which a menu is not unless we say so.
      const tell = (): void => host.emit({ type: 'menu', command })
      window.webContents.executeJavaScript('0', true).then(tell, tell)
    },
  })
  const database = (label: string, mode: 'open' | 'new'): Item => ({
    label,
    click: () =>
      void chooseDatabase(window, host, mode).catch((error) => dialog.showErrorBox('Tare', messageOf(error))),
  })
  const separator: Item = { type: 'separator' }
  const isMac = process.platform === 'darwin'

  const file: Item[] = [
    item('New Design', 'N', 'new'),
    item('Open Design…', 'O', 'open'),
    item('Save Design…', 'S', 'save'),
    item('Run', 'Return', 'run'),
    separator,
    database('New Database…', 'new'),
    database('Open Database…', 'open'),
    separator,
    { role: isMac ? 'close' : 'quit' },
  ]
  const go: Item[] = [
    item('Start', '1', 'start'),
    item('Design', '2', 'design'),
    item('Analyze', '3', 'analyze'),
    item('History', '4', 'history'),
    item('Settings', ',', 'settings'),
  ]
  const menus: Item[] = [
    { label: '&File', submenu: file },
    { role: 'editMenu' },
    { role: 'viewMenu' },
    { label: '&Go', submenu: go },
    { role: 'windowMenu' },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...menus] : menus))
}
