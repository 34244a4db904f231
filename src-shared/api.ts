import type { z } from 'zod'
import { analysisMethods } from './api/analyses'
import { clusterMethods } from './api/cluster'
import { databaseMethods } from './api/database'
import { estimateMethods } from './api/estimates'
import type { ReplyOf } from './api/method'
import { modelMethods } from './api/models'
import { reportMethods } from './api/reports'
import { runMethods, type RunEvent } from './api/runs'
import { theoryMethods } from './api/theory'
import type { Failure } from './errors'

/** Everything that the window may ask of the workbench. Replies may hold NaN, Infinity and typed arrays. */
export const methods = {
  ...runMethods,
  ...theoryMethods,
  ...estimateMethods,
  ...modelMethods,
  ...analysisMethods,
  ...reportMethods,
  ...clusterMethods,
  ...databaseMethods,
}

export type MethodName = keyof typeof methods
export type Input<Name extends MethodName> = z.input<(typeof methods)[Name]['input']>
export type Reply<Name extends MethodName> = ReplyOf<(typeof methods)[Name]>
export type Call = <Name extends MethodName>(name: Name, input: Input<Name>) => Promise<Reply<Name>>

export type Answer = { ok: true; reply: unknown } | { ok: false; failure: Failure }

export type MenuCommand =
  'start' | 'new' | 'open' | 'save' | 'run' | 'design' | 'compare' | 'history' | 'analyze' | 'estimate' | 'settings'

/** `database` says that the workbench has switched to another one; `menu` comes from the desktop's menus. */
export type WorkbenchEvent = RunEvent | { type: 'database' } | { type: 'menu'; command: MenuCommand }

/** A file that the user chose, where the workbench can read it. */
export interface StagedFile {
  path: string
  name: string
}

/** What a door gives the window. */
export interface Bridge {
  door: 'desktop' | 'browser'
  request(name: MethodName, input: unknown): Promise<Answer>
  /** Returns the function that unsubscribes. */
  subscribe(listener: (event: WorkbenchEvent) => void): () => void
  stageFile(file: File): Promise<StagedFile>
  /** Resolves to false if the user cancelled. */
  saveFile(name: string, content: Uint8Array): Promise<boolean>
  /** The desktop asks for the file with a dialog; the browser door needs `path`. False if the user cancelled. */
  switchDatabase(path?: string): Promise<boolean>
}
