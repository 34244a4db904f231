import type { Question } from '../experiment/question'

/** Every folder here exports one question. */
export const questions: Question[] = Object.values(
  import.meta.glob<Question>('./*/question.ts', { eager: true, import: 'default' }),
)

export const questionOf = (id: string): Question => questions.find((question) => question.id === id)!
