import type { Command } from 'commander'
import { addCommand, print, withWorkbench, type CommonOptions } from '../command'

export default (program: Command): void => {
  addCommand(program, 'import <file>', 'add the runs of a .tare bundle to this database').action(
    async (path: string, options: CommonOptions) => {
      const runs = await withWorkbench(options, (workbench) => workbench.call('reports.import', { path }))
      await print(options, runs, () => runs.map(({ id }) => `Imported as run ${id}`).join('\n'))
    },
  )
}
