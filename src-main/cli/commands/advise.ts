import type { Command } from 'commander'
import { heading } from '../../../src-shared/views/report/blocks'
import { rankingBlocks } from '../../../src-shared/views/report/theory-blocks'
import { advise, criteria } from '../../../src-shared/work/advice/advice'
import { numberArgument } from '../command'
import { addTheoryCommand, printFromTheory, type TheoryOptions } from '../theory-command'

export default (program: Command): void => {
  addTheoryCommand(program, 'advise', "rank an experiment's estimators at a budget")
    .option('--budget <t>', "the budget of one run (default: the file's largest)", numberArgument)
    .action((file: string, options: TheoryOptions) =>
      printFromTheory(file, options, ({ theory, budgets, costUnit }) => {
        const advice = advise(theory, budgets.at(-1)!)
        const blocks = advice.rankings.flatMap((ranking) => [
          heading(`By ${criteria[ranking.by]}, at t = ${advice.budget} (${costUnit})`),
          ...rankingBlocks(ranking),
        ])
        return { json: advice, blocks }
      }),
    )
}
