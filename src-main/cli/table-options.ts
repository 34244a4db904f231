import { basename, resolve } from 'node:path'
import { Option, type Command } from 'commander'
import type { DataFile } from '../../src-shared/api/analyses'
import { numberArgument } from './command'

export const dataFile = (path: string): DataFile => ({ path: resolve(path), name: basename(path) })

/** The options of every command that reads a table. */
export const addTableOptions = (command: Command): Command =>
  command
    .option(
      '--where <filter>',
      'keep rows with column=text, or that meet a condition; may be repeated',
      (text, all: string[] = []) => [...all, text],
    )
    .option('--confidence <level>', 'of the intervals (default: 0.95)', numberArgument)
    .addOption(new Option('--decimal <mark>', 'if the file leaves it in doubt').choices(['point', 'comma']))
    .addOption(new Option('--dates <order>', 'if the file leaves it in doubt').choices(['dmy', 'mdy']))
    .option('--sheet <name>', 'of a workbook that has several')
