import { extname } from 'node:path'
import type { Command } from 'commander'
import type { FileFormat, FileRequest } from '../../src-shared/api/reports'
import { InputError } from '../../src-shared/base/errors'
import { writeWhole } from '../disk/write-whole'
import { addCommand, countArgument, print, withWorkbench, type CommonOptions } from './command'

export const collectIds = (text: string, ids: number[] = []): number[] => [...ids, countArgument(text)]

/** Adds a command that writes runs to `--out`, in the one of `formats` that its extension names. */
export function addFileCommand(program: Command, name: string, description: string, formats: object): Command {
  const extensions = Object.keys(formats)
    .map((format) => `.${format}`)
    .join(', ')
  return addCommand(program, name, description)
    .argument('<id...>', 'the runs', collectIds)
    .requiredOption('--out <file>', `the file to write: ${extensions}`)
    .action(async (ids: number[], options: CommonOptions & Pick<FileRequest, 'sections'> & { out: string }) => {
      const { out, sections } = options
      const format = extname(out).slice(1).toLowerCase() as FileFormat
      if (!Object.hasOwn(formats, format)) throw new InputError(`must end in one of ${extensions}`, '--out')
      const { content, notice } = await withWorkbench(options, (workbench) =>
        workbench.call('reports.file', { ids, format, sections }),
      )
      writeWhole(out, content, '--out')
      await print(
        options,
        { ids, out, format, bytes: content.length, notice },
        () => `Wrote ${out}${notice ? `. ${notice}` : ''}`,
      )
    })
}
