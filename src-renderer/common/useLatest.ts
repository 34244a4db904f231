import { ref, shallowRef, watch, type Ref } from 'vue'
import { messageOf } from '../../src-shared/base/errors'

/** The reply to the latest request, which is made again whenever `key` changes. Overtaken replies are dropped. */
export function useLatest<Reply>(
  key: () => string,
  request: () => Promise<Reply>,
): { reply: Ref<Reply | undefined>; problem: Ref<string> } {
  const reply = shallowRef<Reply>()
  const problem = ref('')
  watch(
    key,
    async (_key, _before, onCleanup) => {
      let isLatest = true
      onCleanup(() => (isLatest = false))
      const [value, message] = await request().then(
        (value) => [value, ''] as const,
        (error: unknown) => [undefined, messageOf(error)] as const,
      )
      if (!isLatest) return
      reply.value = value
      problem.value = message
    },
    { immediate: true },
  )
  return { reply, problem }
}
