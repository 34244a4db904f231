import type { Command } from 'commander'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { InputError } from '../../../src-shared/errors'
import { defaultDatabase } from '../../store/location'
import { addCommand, print, type CommonOptions } from '../command'

export default (program: Command): void => {
  addCommand(program, 'backup [file]', 'copy the database, safely even while it is in use')
    .option('--out <file>', 'the copy (default: beside the database, with the time in its name)')
    .action(async (file: string | undefined, options: CommonOptions & { out?: string }) => {
      const source = options.db ?? defaultDatabase()
      if (!existsSync(source)) throw new InputError(`there is no database at ${source}; name one with --db`)
      const stamp = new Date().toISOString().replaceAll(':', '-')
      const backup = resolve(file ?? options.out ?? `${source}.${stamp}.backup`)
      const { backUp, openDatabase } = await import('../../store/database')
      const database = openDatabase(source)
      try {
        backUp(database, backup)
      } finally {
        database.close()
      }
      await print(options, { backup }, () => `Backed up to ${backup}`)
    })
}
