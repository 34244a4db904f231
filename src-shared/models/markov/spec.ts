import { z } from 'zod'
import { InputError } from '../../base/errors'
import type { Chain } from '../../math/chains/chain'
import type { Model } from '../model'
import { chainModel } from './model'

export const MAX_STATES = 1_000_000
const MAX_DENSE_STATES = 3000
/** Matrices are often saved to six or seven digits. */
const ROW_TOLERANCE = 1e-6

const state = z.int().min(0)
export const matrix = z.array(z.array(z.number())).max(MAX_DENSE_STATES).optional()

/** What `ctmc` and `dtmc` share. */
export const chainFields = {
  transitions: z
    .array(z.tuple([state, state, z.number()]))
    .optional()
    .meta({ title: 'Transitions', description: 'In place of the matrix: a list of [from, to, weight].' }),
  reward: z.array(z.number()).min(1).max(MAX_STATES).meta({ title: 'Reward', description: 'One for each state.' }),
  start: z
    .union([state, z.literal('stationary')])
    .default(0)
    .meta({ title: 'Start', description: 'States count from 0.' }),
  regenerateAt: state.optional().meta({ title: 'Regenerate at', description: 'By default, the start.' }),
}

type ChainSpec = z.output<z.ZodObject<typeof chainFields>>
/** A dense row has no `targets`: an entry's place is its target. */
type Row = { targets?: number[]; weights: number[] }

function rowsOf({ transitions, reward }: ChainSpec, dense: number[][] | undefined, field: string): Row[] {
  const states = reward.length
  if (!dense === !transitions) throw new InputError('give either this or "transitions", and not both', field)
  if (dense) {
    if (dense.length !== states) {
      throw new InputError(`has ${states} entries for ${dense.length} states; give one for each`, 'model.reward')
    }
    return dense.map((row, x) => {
      if (row.length !== states) throw new InputError(`has ${row.length} entries; give ${states}`, `${field}.${x}`)
      return { weights: row }
    })
  }
  const rows = reward.map((): Required<Row> => ({ targets: [], weights: [] }))
  for (const [index, [from, to, weight]] of transitions!.entries()) {
    if (Math.max(from, to) >= states) {
      throw new InputError(`names a state past the last, ${states - 1}; give each state a reward`, `${field}.${index}`)
    }
    rows[from].targets.push(to)
    rows[from].weights.push(weight)
  }
  return rows
}

/** @param name the field that holds `dense`: rates, or probabilities for a discrete chain */
export function modelFromSpec(spec: ChainSpec, dense: number[][] | undefined, name: 'rates' | 'probabilities'): Model {
  const discrete = name === 'probabilities'
  const field = `model.${spec.transitions && !dense ? 'transitions' : name}`
  const states = spec.reward.length
  const rowStart = new Int32Array(states + 1)
  const rows = rowsOf(spec, dense, field)
  const entries = rows.reduce((count, row) => count + row.weights.length, 0)
  const targets = new Int32Array(entries)
  const weights = new Float64Array(entries)
  let jumps = 0
  for (const [x, row] of rows.entries()) {
    const refuse = (reason: string): never => {
      throw new InputError(reason, dense ? `${field}.${x}` : field)
    }
    let out = 0
    let stay = 0
    for (let at = 0; at < row.weights.length; at++) {
      const y = row.targets?.[at] ?? at
      const weight = row.weights[at]
      if (weight < 0 && (discrete || y !== x))
        refuse(`the entry from state ${x} to ${y} is ${weight}; make it 0 or more`)
      if (y === x) stay += weight
      if (y === x || weight === 0) continue
      out += weight
      targets[jumps] = y
      weights[jumps++] = weight
    }
    if (!Number.isFinite(out)) refuse(`the entries out of state ${x} overflow; make them smaller`)
    if (discrete && Math.abs(out + stay - 1) > ROW_TOLERANCE) {
      refuse(`the probabilities out of state ${x} sum to ${out + stay}; make them sum to 1, or transpose the matrix`)
    }
    if (!discrete && stay !== 0 && Math.abs(out + stay) > ROW_TOLERANCE * out) {
      refuse(`the diagonal of state ${x} is ${stay}; make it 0 or ${-out}, or transpose the matrix`)
    }
    if (discrete) for (let at = rowStart[x]; at < jumps; at++) weights[at] /= out + stay
    rowStart[x + 1] = jumps
  }
  for (const key of ['start', 'regenerateAt'] as const) {
    const value = spec[key]
    if (typeof value === 'number' && value >= states) {
      throw new InputError(`must be a state from 0 to ${states - 1}, not ${value}`, `model.${key}`)
    }
  }
  const chain: Chain = {
    discrete,
    states,
    rowStart,
    start: spec.start,
    targets: targets.slice(0, jumps),
    weights: weights.slice(0, jumps),
    reward: Float64Array.from(spec.reward),
    regenerateAt: spec.regenerateAt ?? (spec.start === 'stationary' ? 0 : spec.start),
  }
  return chainModel(chain, field)
}
