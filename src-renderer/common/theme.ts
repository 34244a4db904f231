import { computed, ref, watchEffect, type ComputedRef } from 'vue'
import type { Theme } from '../../src-shared/views/charts/chart'
import { settings } from './settings'

const darkQuery = matchMedia('(prefers-color-scheme: dark)')
const systemIsDark = ref(darkQuery.matches)
darkQuery.addEventListener('change', ({ matches }) => (systemIsDark.value = matches))

const theme = computed<Theme>(() => {
  if (settings.theme === 'light' || settings.theme === 'dark') return settings.theme
  return systemIsDark.value ? 'dark' : 'light'
})
watchEffect(() => (document.documentElement.dataset.theme = theme.value))

export const useTheme = (): ComputedRef<Theme> => theme
