import { z } from 'zod'
import { InputError } from '../../errors'
import { sum } from '../../random/law-kind'
import type { Chain } from '../chain'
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
type Row = [target: number, weight: number][]

function rowsOf({ transitions, reward }: ChainSpec, dense: number[][] | undefined, field: string): Row[] {
  const states = reward.length
  if (!dense === !transitions) throw new InputError('give either this or "transitions", and not both', field)
  if (dense) {
    if (dense.length !== states) {
      throw new InputError(`has ${states} entries for ${dense.length} states; give one for each`, 'model.reward')
    }
    return dense.map((row, x) => {
      if (row.length !== states) throw new InputError(`has ${row.length} entries; give ${states}`, `${field}.${x}`)
      return row.flatMap((weight, y): Row => (weight === 0 ? [] : [[y, weight]]))
    })
  }
  const rows = reward.map((): Row => [])
  for (const [index, [from, to, weight]] of transitions!.entries()) {
    if (Math.max(from, to) >= states) {
      throw new InputError(`names a state past the last, ${states - 1}; give each state a reward`, `${field}.${index}`)
    }
    if (weight !== 0) rows[from].push([to, weight])
  }
  return rows
}

/** @param name the field that holds `dense`: rates, or probabilities for a discrete chain */
export function modelFromSpec(spec: ChainSpec, dense: number[][] | undefined, name: 'rates' | 'probabilities'): Model {
  const discrete = name === 'probabilities'
  const field = `model.${spec.transitions && !dense ? 'transitions' : name}`
  const states = spec.reward.length
  const rowStart = new Int32Array(states + 1)
  const targets: number[] = []
  const weights: number[] = []
  for (const [x, row] of rowsOf(spec, dense, field).entries()) {
    const refuse = (reason: string): never => {
      throw new InputError(reason, dense ? `${field}.${x}` : field)
    }
    const negative = row.find(([y, weight]) => weight < 0 && (discrete || y !== x))
    if (negative) refuse(`the entry from state ${x} to ${negative[0]} is ${negative[1]}; make it 0 or more`)
    const jumps = row.filter(([y]) => y !== x)
    const out = sum(jumps.map(([, weight]) => weight))
    const stay = sum(row.map(([y, weight]) => (y === x ? weight : 0)))
    if (!Number.isFinite(out)) refuse(`the entries out of state ${x} overflow; make them smaller`)
    if (discrete && Math.abs(out + stay - 1) > ROW_TOLERANCE) {
      refuse(`the probabilities out of state ${x} sum to ${out + stay}; make them sum to 1, or transpose the matrix`)
    }
    if (!discrete && stay !== 0 && Math.abs(out + stay) > ROW_TOLERANCE * out) {
      refuse(`the diagonal of state ${x} is ${stay}; make it 0 or ${-out}, or transpose the matrix`)
    }
    for (const [y, weight] of jumps) {
      targets.push(y)
      weights.push(discrete ? weight / (out + stay) : weight)
    }
    rowStart[x + 1] = targets.length
  }
  for (const key of ['start', 'regenerateAt'] as const) {
    const value = spec[key]
    if (typeof value === 'number' && value >= states) {
      throw new InputError(`must be a state from 0 to ${states - 1}, not ${value}`, `model.${key}`)
    }
  }
  const chain: Chain = {
    ...{ discrete, states, rowStart, start: spec.start },
    targets: Int32Array.from(targets),
    weights: Float64Array.from(weights),
    reward: Float64Array.from(spec.reward),
    regenerateAt: spec.regenerateAt ?? (spec.start === 'stationary' ? 0 : spec.start),
  }
  return chainModel(chain, field)
}
