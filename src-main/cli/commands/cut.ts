import type { Command } from 'commander'
import { addCommand, countArgument, numberArgument, withWorkbench, type CommonOptions } from '../command'
import { printAnalysis } from '../print-analysis'

export default (program: Command): void => {
  addCommand(program, 'cut', "move a stored analysis's warm-up cut, without its file")
    .argument('<id>', 'the analysis', countArgument)
    .argument('<length>', 'the observations or time to delete, or "auto" to undo the choice', (text) =>
      text === 'auto' ? text : numberArgument(text),
    )
    .action((id: number, length: number | 'auto', options: CommonOptions) =>
      withWorkbench(options, async (workbench) => {
        await workbench.call('analyses.cut', { id, cut: length === 'auto' ? null : length })
        await printAnalysis(workbench, id, options)
      }),
    )
}
