import { ref, type Ref } from 'vue'
import { messageOf } from '../../src-shared/base/errors'

/** Runs a person's actions, and keeps the message of the last one if it failed. */
export function useAttempt(): { problem: Ref<string>; attempt(action: () => unknown): Promise<void> } {
  const problem = ref('')
  async function attempt(action: () => unknown): Promise<void> {
    problem.value = ''
    try {
      await action()
    } catch (error) {
      problem.value = messageOf(error)
    }
  }
  return { problem, attempt }
}
