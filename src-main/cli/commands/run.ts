import type { Command } from 'commander'
import { addCommand, countArgument } from '../command'
import { readExperimentFile } from '../experiment-file'
import { addRunningOptions, follow, type RunningOptions } from '../follow'

export default (program: Command): void => {
  addRunningOptions(addCommand(program, 'run <file>', 'run an experiment and store it'))
    .option('--replications <r>', "in place of the file's", countArgument)
    .option('--seed <s>', "in place of the file's")
    .action(async (file: string, options: RunningOptions & { replications?: number; seed?: string }) => {
      const experiment = await readExperimentFile(file)
      for (const field of ['replications', 'seed'] as const) experiment[field] = options[field] ?? experiment[field]
      await follow(options, ({ call }) => call('runs.start', { experiment, allowScripts: options.allowScripts }))
    })
}
