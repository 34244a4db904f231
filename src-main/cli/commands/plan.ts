import type { Command } from 'commander'
import { spokenUnit } from '../../../src-shared/questions/contract/units'
import { paragraph } from '../../../src-shared/views/report/blocks'
import { planNotes, planTable } from '../../../src-shared/views/report/theory-blocks'
import { plan } from '../../../src-shared/work/advice/plan'
import { countArgument, numberArgument } from '../command'
import { addTheoryCommand, printFromTheory, type TheoryOptions } from '../theory-command'

export default (program: Command): void => {
  addTheoryCommand(program, 'plan', 'find the run length that keeps coverage on many processors')
    .requiredOption('--processors <k>', 'how many independent runs are averaged', countArgument)
    .option('--coverage <p>', 'the least coverage to accept (default: 0.94 for a 95% interval)', numberArgument)
    .action((file: string, options: TheoryOptions & { processors: number; coverage?: number }) =>
      printFromTheory(file, options, ({ theory, confidence, costUnit }) => {
        const planned = plan(theory, { ...options, confidence }, spokenUnit(costUnit))
        return {
          json: planned,
          blocks: [
            paragraph(planned.summary),
            ...planTable(planned, costUnit),
            ...planNotes(planned, theory, costUnit),
          ],
        }
      }),
    )
}
