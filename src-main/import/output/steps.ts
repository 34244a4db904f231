/** A log of a value that holds until the next time. Among equal times the last row wins. */
import { InputError } from '../../../src-shared/base/errors'
import { formatCount } from '../../../src-shared/base/format'
import type { Replication } from '../../../src-shared/work/analysis/analysis'
import { Numbers } from '../numbers'
import type { Fields } from '../table/fields'
import type { Row } from '../table/table'
import { collect, regenerationTest } from './collect'
import type { Proposal, Read } from './proposal'

/** One replication's steps within [start, end], built a row at a time. */
class Steps {
  private readonly rewards = new Numbers()
  private readonly weights = new Numbers()
  private readonly marks = new Numbers()
  private state = NaN
  private value = 0
  /** The state of the last step that lasted; NaN before the first. */
  private previous = NaN
  time = NaN
  superseded = 0
  outside = 0
  filledStart = false

  constructor(
    private readonly start: number | undefined,
    private readonly end: number | undefined,
    private readonly regenerates: (previous: number, state: number) => boolean,
  ) {}

  add(time: number, value: number, state: number): void {
    const { start = -Infinity, end = Infinity } = this
    if (time < start || time > end) this.outside++
    if (time === this.time) this.superseded++
    else if (!Number.isNaN(this.time)) this.holdUntil(time)
    else if (this.start !== undefined && start < time) {
      this.filledStart = true
      this.rewards.push(0)
      this.weights.push(Math.min(time, end) - start)
    }
    this.time = time
    this.value = value
    this.state = state
  }

  finish(): Replication {
    this.holdUntil(Math.max(this.time, this.end ?? -Infinity))
    const starts = new Uint8Array(this.weights.length + 1)
    for (const mark of this.marks.values) starts[mark] = 1
    return { rewards: this.rewards.values, weights: this.weights.values, starts }
  }

  private holdUntil(next: number): void {
    const { start = -Infinity, end = Infinity, time } = this
    if (time >= start && time <= end && this.regenerates(this.previous, this.state))
      this.marks.push(this.weights.length)
    this.previous = this.state
    const duration = Math.min(next, end) - Math.max(time, start)
    if (duration <= 0) return
    this.rewards.push(this.value * duration)
    this.weights.push(duration)
  }
}

/** A log that opens with 1 opens with an arrival to an empty system. */
const stepsUpFromEmpty = (previous: number, state: number): boolean =>
  Number.isNaN(previous) ? state === 1 : previous === 0 && state > 0
const entersState = (previous: number, state: number): boolean => state === 1 && previous !== 1

export function readSteps(fields: Fields, proposal: Proposal): Read {
  const { time, value, start, end, regenerate } = proposal.reading
  if (start !== undefined && end !== undefined && end <= start)
    throw new InputError(`must be after the start, ${start}`, 'end')
  const [timeOf, valueOf] = [fields.number(time!, 'time'), fields.number(value!, 'value')]
  const isEmptiness = regenerate === 'empty'
  const occupancy = proposal.format?.occupancy ?? value!
  const meets = regenerationTest(fields, regenerate!, valueOf)
  const stateOf = !isEmptiness
    ? (row: Row): number => +meets(row)
    : occupancy === value
      ? null
      : fields.number(occupancy, 'regenerate')
  const { rows, collectors } = collect(
    fields,
    proposal,
    () => new Steps(start, end, isEmptiness ? stepsUpFromEmpty : entersState),
    (steps, row) => {
      const [now, level] = [timeOf(row), valueOf(row)]
      if (now < steps.time)
        throw new InputError(
          `line ${row.line}, column "${time}": the time goes back from ${steps.time} to ${now}; sort the rows, or part them with --replication or --by`,
        )
      steps.add(now, level, stateOf ? stateOf(row) : level)
    },
  )
  const total = (field: 'superseded' | 'outside'): number =>
    collectors.reduce((count, steps) => count + steps[field], 0)
  if (total('superseded'))
    fields.note(`Rows superseded by a later row at the same time: ${formatCount(total('superseded'))}.`)
  if (total('outside')) fields.note(`Rows before the start or after the end: ${formatCount(total('outside'))}.`)
  if (collectors.some(({ filledStart }) => filledStart))
    fields.note('The value is taken as 0 from the start until the first row.')
  if (isEmptiness && !proposal.format)
    fields.note(
      'Each step up from 0 is taken as a regeneration. That holds only if 0 means an empty system, servers included; otherwise give --regenerate.',
    )
  return { rows, replications: collectors.map((steps) => steps.finish()), quantity: `time mean of ${value}` }
}
