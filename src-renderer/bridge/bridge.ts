import type { Bridge } from '../../src-shared/api/contract'
import type { DesktopPort } from '../../src-shared/api/desktop'
import { browserBridge } from './browser'
import { desktopBridge } from './desktop'

let bridge: Bridge | undefined

export function getBridge(): Bridge {
  const { tareDesktop } = window as { tareDesktop?: DesktopPort }
  return (bridge ??= tareDesktop ? desktopBridge(tareDesktop) : browserBridge())
}
