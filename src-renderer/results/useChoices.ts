import { computed, type ComputedRef } from 'vue'
import { choicesSchema, type Choices } from '../../src-shared/results/choices'
import { useChoice } from './useChoice'

/** What the reader has chosen of a run, as kept in the page's address. A value of undefined restores the default. */
export function useChoices(): { choices: ComputedRef<Choices>; choose(changes: Choices): void } {
  const texts = Object.fromEntries(Object.keys(choicesSchema.shape).map((name) => [name, useChoice(name)]))
  function read(name: keyof Choices): unknown {
    try {
      return choicesSchema.shape[name].parse(JSON.parse(texts[name].value!))
    } catch {
      // There is none, or the address was mistyped.
      return undefined
    }
  }
  return {
    choices: computed(() => {
      const entries = Object.keys(texts).map((name) => [name, read(name as keyof Choices)])
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
    }),
    choose(changes) {
      for (const [name, value] of Object.entries(changes)) texts[name].value = JSON.stringify(value)
    },
  }
}
