import type { Command } from 'commander'
import { exportFormats } from '../../../src-shared/api/reports'
import { addFileCommand } from '../out-file'

export default (program: Command): void =>
  void addFileCommand(program, 'export', 'write all rows of runs, or a bundle for another database', exportFormats)
