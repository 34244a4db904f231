import type { Answer } from '../../src-shared/api'
import { fromFailure } from '../../src-shared/errors'

export function replyOf<Reply>(answer: Answer): Reply {
  if (!answer.ok) throw fromFailure(answer.failure)
  return answer.reply as Reply
}
