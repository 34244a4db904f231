import type { Command } from 'commander'
import { reportFormats } from '../../../src-shared/api/reports'
import { InputError } from '../../../src-shared/base/errors'
import { suggest } from '../../../src-shared/base/suggest'
import { allSections, usualSections, type Section } from '../../../src-shared/views/report/sections'
import { addFileCommand } from '../out-file'

function sectionsIn(text: string): Section[] {
  if (text === 'all') return allSections
  return text.split(',').map((word) => {
    const section = allSections.find((known) => known === word.trim())
    if (!section)
      throw new InputError(`"${word}" is no section; ${suggest(word, ['all', ...allSections])}`, '--sections')
    return section
  })
}

export default (program: Command): void => {
  addFileCommand(program, 'report', 'write a report of a run, or of the comparison of several', reportFormats).option(
    '--sections <list>',
    `what follows the first page: all, or some of ${allSections.join(', ')} (default: ${usualSections})`,
    sectionsIn,
  )
}
