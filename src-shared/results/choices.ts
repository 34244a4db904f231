import { z } from 'zod'

/** What a reader picks on a run's page. Whatever is absent, or does not fit the run, takes its default. */
export const choicesSchema = z.strictObject({
  /** If absent, a sweep is taken as a whole. */
  scenario: z.int().min(0).optional(),
  budget: z.number().optional(),
  baseline: z.string().optional(),
  /** Those shown; the first five are in colour. */
  estimators: z.array(z.string()).optional(),
  /** What the finding and the main chart are about; `cost` is MSE at equal cost. */
  figure: z.enum(['mse', 'cost', 'bias', 'coverage', 'mean']).optional(),
})
export type Choices = z.output<typeof choicesSchema>
