/** The history's lines, with their results in words and their parameters laid flat. */
import { formatNumber, formatValue } from '../../src-shared/base/format'
import { differ, labelOfPath, leaves } from '../../src-shared/results/comparison/designs'
import { headlineOf, type Headline } from '../../src-shared/results/comparison/headline'
import type { RunLine } from '../../src-shared/work/experiment/digest'
import type { RunHeader } from '../../src-shared/work/experiment/run'

export interface Line extends RunLine {
  headline: Headline | null
  parameters: Map<string, unknown>
}

export interface Column {
  path: string
  label: string
}

const UNLISTED = /^(format|name|description|sha256|question|model\.(type|code)|sweep|scenarios)(\.|$)|\.name$/

/** An estimate's design, with its experiment's fields beside its own. */
function flatDesign({ design, kind }: RunLine): object {
  const { experiment, ...rest } = (design ?? {}) as { experiment?: object }
  const unused = { estimators: undefined, budgets: undefined, replications: undefined, processors: undefined }
  return { ...experiment, ...rest, ...(kind === 'estimate' && unused) }
}

export const linesOf = (runs: RunHeader[]): Line[] =>
  (runs as RunLine[]).map((run) => {
    const design = typeof run.design === 'object' ? flatDesign(run) : {}
    const swept = (design as { sweep?: object }).sweep ?? {}
    const single = leaves(design).filter(
      ([path, value]) => !UNLISTED.test(path) && /^(num|str|bool)/.test(typeof value),
    )
    return {
      ...run,
      headline: run.digest && headlineOf(run.kind, run.design, run.digest),
      parameters: new Map([...single, ...Object.entries(swept)]),
    }
  })

/** The parameters in which these runs differ: those of models first, and of them those that most runs have. */
export function differingIn(lines: Line[]): Column[] {
  const holders = Map.groupBy(
    lines.flatMap((line) => [...line.parameters].map(([path, value]) => ({ line, path, value }))),
    ({ path }) => path,
  )
  const rank = (path: string): number => (path.startsWith('model.') ? lines.length : 0) + holders.get(path)!.length
  return [...holders]
    .filter(([, held]) => differ(held.map(({ value }) => value)))
    .sort(([a], [b]) => rank(b) - rank(a))
    .map(([path, [{ line }]]) => ({ path, label: labelOfPath(path, flatDesign(line)) }))
}

/** A swept parameter shows the ends of its list. */
export function parameterText(value: unknown): string {
  if (Array.isArray(value)) return [...new Set([value[0], value.at(-1)].map(parameterText))].join(' … ')
  if (value === undefined) return ''
  return typeof value === 'number' ? formatNumber(value, 5) : formatValue(value)
}
