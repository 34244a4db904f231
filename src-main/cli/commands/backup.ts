import { existsSync } from 'node:fs'
import type { Command } from 'commander'
import { InputError } from '../../../src-shared/base/errors'
import { defaultDatabase } from '../../store/location'
import { addCommand, print, withWorkbench, type CommonOptions } from '../command'

export default (program: Command): void => {
  addCommand(program, 'backup [file]', 'copy the database, safely even while it is in use')
    .option('--out <file>', 'the copy (default: beside the database, with the time in its name)')
    .action(async (file: string | undefined, options: CommonOptions & { out?: string }) => {
      const source = options.db ?? defaultDatabase()
      if (!existsSync(source)) throw new InputError(`there is no database at ${source}; name one with --db`)
      const made = await withWorkbench(options, ({ call }) => call('database.backUp', { path: file ?? options.out }))
      await print(options, made, () => `Backed up to ${made.backup}`)
    })
}
