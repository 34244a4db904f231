export interface Example {
  name: string
  description?: string
  question: string
  model: { type: string }
  estimators: string[]
  budgets: number[]
  replications: number
}

const files = import.meta.glob<Example>('../../examples/*.json', { eager: true, import: 'default' })

export const firstExample = files['../../examples/mm1.json']

/** The first example, then the rest by name. */
export const examples = Object.values(files).sort(
  (a, b) => +(b === firstExample) - +(a === firstExample) || a.name.localeCompare(b.name),
)
