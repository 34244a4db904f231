import { reactive } from 'vue'
import type { Reply } from '../../src-shared/api/contract'
import type { Settings } from '../../src-shared/api/runs'
import { call } from './workbench'

/** Filled before the window mounts. */
export const settings = reactive({} as Reply<'settings.get'>)

export async function loadSettings(): Promise<void> {
  Object.assign(settings, await call('settings.get', {}))
}

export async function changeSettings(changes: Partial<Settings>): Promise<void> {
  const { workers, theme, draft } = settings
  await call('settings.set', { settings: { workers, theme, draft, ...changes } })
  Object.assign(settings, changes)
}
