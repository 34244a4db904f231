import { computed, type WritableComputedRef } from 'vue'
import { router } from '../common/router'

/** Changes made in one tick would otherwise each start from the same old address. */
let navigation: Promise<unknown> = Promise.resolve()

/** A choice that is kept in the page's address, so that it survives a reload. Undefined is its default. */
export const useChoice = (name: string): WritableComputedRef<string | undefined> =>
  computed({
    get: () => [router.currentRoute.value.query[name]].flat()[0] ?? undefined,
    set(value) {
      navigation = navigation.then(() =>
        router.replace({ query: { ...router.currentRoute.value.query, [name]: value } }),
      )
    },
  })
