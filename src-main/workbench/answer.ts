import type { Answer } from '../../src-shared/api/contract'
import { toFailure } from '../../src-shared/base/errors'

/** The outcome of `action` as plain data, since an error loses its fields on the way through a door. */
export async function answerOf(action: () => unknown): Promise<Answer> {
  try {
    return { ok: true, reply: await action() }
  } catch (error) {
    return { ok: false, failure: toFailure(error) }
  }
}
