import type { Command } from 'commander'
import { columns } from '../columns'
import { addCommand, countArgument, numberArgument, print, withWorkbench, type CommonOptions } from '../command'

const SHOWN = ['scenario', 'budget', 'estimator', 'estimate', 'stored', 'se', 'cost'] as const

export default (program: Command): void => {
  addCommand(program, 'replay', 'simulate one replication of a run again')
    .argument('<id>', 'the run', countArgument)
    .requiredOption('--replication <i>', 'which one, counting from 0', numberArgument)
    .option('--allow-scripts', "run the model's script, with all your rights")
    .action(async (id: number, options: CommonOptions & { replication: number; allowScripts?: boolean }) => {
      const { replication, allowScripts } = options
      const replay = await withWorkbench(options, ({ call }) => call('runs.replay', { id, replication, allowScripts }))
      await print(options, replay, () =>
        columns([[...SHOWN], ...replay.estimates.map((row) => SHOWN.map((key) => row[key]))]),
      )
    })
}
