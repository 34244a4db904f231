import type { Command } from 'commander'
import { InputError } from '../../../src-shared/base/errors'
import { addCommand, print, withWorkbench, type CommonOptions } from '../command'
import { collectIds } from '../out-file'

export default (program: Command): void => {
  addCommand(program, 'compare', 'show how runs differ from the first, in design and results')
    .argument('<id...>', 'two or more runs', collectIds)
    .action(async (ids: number[], options: CommonOptions) => {
      if (ids.length < 2) throw new InputError('give at least two runs to compare')
      const comparison = await withWorkbench(options, (workbench) => workbench.call('reports.compare', { ids }))
      const { runs, designs, differences } = comparison
      await print(options, { ids, confidence: runs[0].confidence, designs, differences }, async () => {
        const { comparisonSummary, comparisonTitle } = await import('../../../src-shared/views/report/comparison')
        const { reportText } = await import('../../../src-shared/views/report/text')
        return reportText({ title: comparisonTitle(comparison), blocks: comparisonSummary(comparison) })
      })
    })
}
