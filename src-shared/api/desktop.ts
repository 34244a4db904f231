import type { Answer, WorkbenchEvent } from './contract'

export const CHANNELS = { ask: 'tare:ask', event: 'tare:event' } as const

/** What the page may ask of the desktop's main process. */
export type DesktopRequest =
  | { type: 'request'; name: string; input: unknown }
  | { type: 'save' | 'stage'; name: string; content: Uint8Array }
  | { type: 'database' }

/** What the preload script gives the page, as `window.tareDesktop`. */
export interface DesktopPort {
  ask(request: DesktopRequest): Promise<Answer>
  subscribe(listener: (event: WorkbenchEvent) => void): () => void
  /** Empty for a file that is not on the disk. */
  pathOf(file: File): string
}
