import { Option, type Command } from 'commander'
import type { TablePreview } from '../../../src-shared/api/analyses'
import { flagsOf, tableKinds, type AnalysisOptions } from '../../../src-shared/work/analysis/reading'
import { columns } from '../columns'
import { addCommand, numberArgument, print, withWorkbench, type CommonOptions } from '../command'
import { printAnalyses } from '../print-analysis'
import { addTableOptions, dataFile } from '../table-options'

type Options = Omit<CommonOptions, 'workers'> & AnalysisOptions & { preview?: boolean }

function previewText({ columns: names, rows, format, notes, reading, question }: TablePreview): string {
  const flags = flagsOf(reading).map((flag) => (/^[\w.-]+$/.test(flag) ? flag : JSON.stringify(flag)))
  const lines = [
    `${format ?? 'A table'}, read with: ${flags.join(' ')}`,
    ...notes,
    ...(question ? [`Still to choose: ${question}`] : []),
  ]
  return `${columns([names, ...rows])}\n\n${columns(lines.map((line) => [line]))}`
}

export default (program: Command): void => {
  const command = addCommand(program, 'analyze <file>', "estimate a steady-state mean from your simulator's output")
    .addOption(new Option('--kind <kind>', 'what a row is (default: from the header)').choices(tableKinds))
    .option('--value <column>', "what to average, or a cycle's reward: a column, an expression or an OMNeT++ vector")
    .option('--length <column>', "cycles: a cycle's length")
    .option('--cost <column>', "cycles: a cycle's cost")
    .option('--time <column>', 'steps: when the value changes')
    .option('--start <time>', 'steps: where the average begins (default: the first row)', numberArgument)
    .option('--end <time>', 'steps: where it ends (default: the last row)', numberArgument)
    .option('--arrival <column>', 'customers: the time of arrival')
    .option('--departure <column>', 'customers: the time of departure')
    .option('--customer <column>', 'customers: join visits by this column')
    .option('--entry <loggers>', 'JMT: where a stay begins (default: where jobs are first seen)')
    .option('--exit <loggers>', 'JMT: where it ends (default: where they are last seen)')
    .addOption(
      new Option('--measure <measure>', 'customers: what to average (default: flow)').choices(['flow', 'wait']),
    )
    .option('--regenerate <rule>', 'empty, none, a value or a condition')
    .option('--replication <column>', 'keeps replications apart')
    .option('--by <column>', 'one analysis for each value of this column')
    .option('--cut <length>', 'a warm-up to delete, in observations or time; "tare cut" moves it', numberArgument)
    .option('--precision <share>', 'the relative half-width to plan a run for (default: 0.05)', numberArgument)
    .option('--skip-missing', 'leave out rows with a missing value, and count them')
    .option('--preview', 'show how the file would be read, and stop')
  addTableOptions(command).action((path: string, { db, json, preview, ...options }: Options) =>
    withWorkbench({ db }, async (workbench) => {
      const file = dataFile(path)
      if (preview) {
        const shown = await workbench.call('analyses.preview', { file, options })
        return print({ json }, shown, () => previewText(shown))
      }
      const created = await workbench.call('analyses.create', { file, options })
      await printAnalyses(
        workbench,
        created.map(({ id }) => id),
        { json, grouped: options.by !== undefined },
      )
    }),
  )
}
