/** Tables whose rows are already the stretches: cycles, and series of observations. */
import { InputError } from '../../../src-shared/base/errors'
import { Numbers } from '../numbers'
import type { Fields } from '../table/fields'
import { collect, regenerationTest } from './collect'
import type { Proposal, Read } from './proposal'

export function readCycles(fields: Fields, proposal: Proposal): Read {
  const { value, length, cost } = proposal.reading
  const [rewardOf, lengthOf] = [fields.number(value!, 'value'), fields.number(length!, 'length')]
  const costOf = cost ? fields.number(cost, 'cost') : undefined
  const { rows, collectors } = collect(
    fields,
    proposal,
    () => ({ rewards: new Numbers(), lengths: new Numbers(), costs: new Numbers() }),
    (kept, row) => {
      const [reward, duration, spent] = [rewardOf(row), lengthOf(row), costOf?.(row) ?? 0]
      if (duration < 0 || spent < 0)
        throw new InputError(
          `line ${row.line}, column "${duration < 0 ? length : cost}": ${Math.min(duration, spent)} is negative; correct it`,
        )
      kept.rewards.push(reward)
      kept.lengths.push(duration)
      if (costOf) kept.costs.push(spent)
    },
  )
  const replications = collectors.map(({ rewards, lengths, costs }) => ({
    rewards: rewards.values,
    weights: lengths.values,
    costs: costOf && costs.values,
    starts: new Uint8Array(rewards.length + 1).fill(1),
  }))
  return { rows, replications, quantity: `ratio of ${value} to ${length}` }
}

export function readSeries(fields: Fields, proposal: Proposal): Read {
  const { value, regenerate } = proposal.reading
  const valueOf = fields.number(value!, 'value')
  const regenerates = regenerationTest(fields, regenerate!, valueOf)
  const { rows, collectors } = collect(
    fields,
    proposal,
    () => ({ values: new Numbers(), marks: new Numbers() }),
    ({ values, marks }, row) => {
      const observation = valueOf(row)
      if (regenerates(row)) marks.push(values.length)
      values.push(observation)
    },
  )
  const replications = collectors.map(({ values, marks }) => {
    const starts = new Uint8Array(values.length + 1)
    for (const mark of marks.values) starts[mark] = 1
    return { rewards: values.values, weights: new Float64Array(values.length).fill(1), starts }
  })
  if (regenerate === 'none')
    fields.note(
      'No regenerations were looked for. If the process starts afresh at some value or condition, give it with --regenerate.',
    )
  return { rows, replications, quantity: `mean of ${value}` }
}
