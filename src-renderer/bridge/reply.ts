import type { Answer } from '../../src-shared/api/contract'
import { fromFailure } from '../../src-shared/base/errors'

export function replyOf<Reply>(answer: Answer): Reply {
  if (!answer.ok) throw fromFailure(answer.failure)
  return answer.reply as Reply
}
