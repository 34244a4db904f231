import { z } from 'zod'

/** What a reader picks on a run's page. Whatever is absent, or does not fit the run, takes its default. */
export const choicesSchema = z.strictObject({
  scenario: z.int().min(0).optional(),
  budget: z.number().optional(),
  baseline: z.string().optional(),
  /** Those shown; the first five are in colour. */
  estimators: z.array(z.string()).optional(),
  /** Which figure the main chart shows. */
  figure: z.enum(['mse', 'bias', 'coverage']).optional(),
})
export type Choices = z.output<typeof choicesSchema>
