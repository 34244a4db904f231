import type { Command } from 'commander'
import { addCommand, countArgument } from '../command'
import { addRunningOptions, follow, type RunningOptions } from '../follow'

export default (program: Command): void => {
  addRunningOptions(
    addCommand(program, 'resume', 'go on with a run that stopped, or add replications to a finished one'),
  )
    .argument('<id>', 'the run', countArgument)
    .option('--add <r>', 'replications to add to a finished run', countArgument)
    .action((id: number, { add, ...options }: RunningOptions & { add?: number }) => {
      const request = { id, allowScripts: options.allowScripts }
      return follow(options, ({ call }) =>
        add ? call('runs.extend', { ...request, replications: add }) : call('runs.resume', request),
      )
    })
}
