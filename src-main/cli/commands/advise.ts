import type { Command } from 'commander'
import { formatNumber } from '../../../src-shared/base/format'
import { spokenUnit } from '../../../src-shared/questions/contract/units'
import { heading, paragraph } from '../../../src-shared/views/report/blocks'
import { rankingBlocks } from '../../../src-shared/views/report/theory-blocks'
import { advise, criteria } from '../../../src-shared/work/advice/advice'
import { averagingOf } from '../../../src-shared/work/advice/averaging'
import { numberArgument } from '../command'
import { addTheoryCommand, printFromTheory, type TheoryOptions } from '../theory-command'

export default (program: Command): void => {
  addTheoryCommand(program, 'advise', "rank an experiment's estimators at a budget")
    .option('--budget <t>', "the budget of one run (default: the file's largest)", numberArgument)
    .action((file: string, options: TheoryOptions) =>
      printFromTheory(file, options, ({ theory, budgets, costUnit }) => {
        const advice = advise(theory, budgets.at(-1)!)
        const unit = spokenUnit(costUnit)
        const averaging = averagingOf(theory, unit)
        const blocks = advice.rankings.flatMap((ranking) => [
          heading(`By ${criteria[ranking.by]}, at a budget of ${formatNumber(advice.budget, 6)} ${unit}`),
          paragraph(ranking.reason),
          ...rankingBlocks(ranking, theory, costUnit),
        ])
        if (averaging) blocks.push(heading('Over many runs'), paragraph(averaging.reason))
        return { json: { ...advice, averaging }, blocks }
      }),
    )
}
