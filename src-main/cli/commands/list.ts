import type { Command } from 'commander'
import { columns } from '../columns'
import { addCommand, print, withWorkbench, type CommonOptions } from '../command'

export default (program: Command): void => {
  addCommand(program, 'list', 'list the stored runs, newest first')
    .option('--search <words>', 'only runs with these words in their name, notes or tags')
    .action(async (options: CommonOptions & { search?: string }) => {
      const { runs } = await withWorkbench(options, ({ call }) => call('runs.list', { search: options.search }))
      const rows = runs.map(({ id, status, created, kind, name }) => [id, status, created, kind, name])
      await print(options, runs, () =>
        runs.length
          ? columns([['id', 'status', 'created', 'kind', 'name'], ...rows])
          : 'No runs. "tare run FILE" makes one.',
      )
    })
}
