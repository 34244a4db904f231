import type { z } from 'zod'

/** A request that the window may make: a schema that both doors check, and the type of the reply. */
export interface Method<Input extends z.ZodType = z.ZodType, Reply = unknown> {
  input: Input
  /** Carries the type only. */
  reply?: Reply
}

export function method<Input extends z.ZodType>(input: Input): { returns<Reply>(): Method<Input, Reply> } {
  return { returns: () => ({ input }) }
}

export type ReplyOf<M> = M extends Method<z.ZodType, infer Reply> ? Reply : never

/** What the workbench must supply for a group of methods. */
export type Handlers<Methods extends Record<string, Method>> = {
  [Name in keyof Methods]: (
    input: z.output<Methods[Name]['input']>,
  ) => ReplyOf<Methods[Name]> | Promise<ReplyOf<Methods[Name]>>
}
