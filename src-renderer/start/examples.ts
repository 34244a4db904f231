export interface Example {
  name: string
  description?: string
  question: string
  model: { type: string }
  estimators: string[]
  budgets: number[]
  replications: number
}

const quick = import.meta.glob<Example>('../../examples/*.json', { eager: true, import: 'default' })

/** These take minutes at the least, so one is started from the design page, which shows the run time. */
export const longExamples = Object.values(
  import.meta.glob<Example>('../../examples/long/*.json', { eager: true, import: 'default' }),
)

const firstExample = quick['../../examples/mm1.json']

/** The first example, then the rest by name. */
const examples = Object.values(quick).sort(
  (a, b) => +(b === firstExample) - +(a === firstExample) || a.name.localeCompare(b.name),
)

const TOPICS = {
  'Glynn and Heidelberger 1992': 'The jackknife under a budget',
  'Awad and Glynn 2007': 'Does less bias mean less error?',
  'Glynn and Heidelberger 1990': 'Stopping at a deadline',
  'Fox and Glynn 1989': 'Discounted costs',
  'Moka, Kroese and Juneja 2019': 'One over a mean, with no bias',
}

const paperOf = ({ description }: Example): string =>
  Object.keys(TOPICS).find((paper) => description?.includes(paper)) ?? ''

/** A shelf for each paper, holding the examples that cite it, and one for the rest. */
export const shelves = Object.entries({ ...TOPICS, '': 'Other studies of estimators' }).map(([paper, topic]) => ({
  paper,
  topic,
  members: [...examples, ...longExamples].filter((example) => paperOf(example) === paper),
}))
