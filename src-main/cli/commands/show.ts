import type { Command } from 'commander'
import { addCommand, countArgument, withWorkbench, type CommonOptions } from '../command'
import { printRun } from '../follow'

export default (program: Command): void => {
  addCommand(program, 'show', 'print a stored run')
    .argument('<id>', 'the run', countArgument)
    .action((id: number, options: CommonOptions) =>
      withWorkbench(options, async ({ call }) => printRun(options, await call('runs.get', { id }))),
    )
}
