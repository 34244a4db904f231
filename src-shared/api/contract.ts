import type { z } from 'zod'
import type { Failure } from '../base/errors'
import { analysisMethods } from './analyses'
import { clusterMethods } from './cluster'
import { databaseMethods } from './database'
import { estimateMethods } from './estimates'
import type { ReplyOf } from './method'
import { modelMethods } from './models'
import { reportMethods } from './reports'
import { runMethods, type RunEvent } from './runs'
import { theoryMethods } from './theory'
import { verificationMethods, type VerificationEvent } from './verification'

/** Everything that the window may ask of the workbench. Replies may hold NaN, Infinity and typed arrays. */
export const methods = {
  ...runMethods,
  ...verificationMethods,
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

export type MenuCommand = 'start' | 'new' | 'open' | 'save' | 'run' | 'design' | 'history' | 'analyze' | 'settings'

/** `database` says that the workbench has switched to another one; `menu` comes from the desktop's menus. */
export type WorkbenchEvent =
  RunEvent | VerificationEvent | { type: 'database' } | { type: 'menu'; command: MenuCommand }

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
