import type { Command } from 'commander'
import { reportFormats } from '../../../src-shared/api/reports'
import { addFileCommand } from '../out-file'

export default (program: Command): void =>
  addFileCommand(program, 'report', 'write a report of a run, or of the comparison of several', reportFormats)
