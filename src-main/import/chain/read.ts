import type { ChainRequest } from '../../../src-shared/api/models'
import { InputError } from '../../../src-shared/base/errors'
import { compileExpression } from '../../../src-shared/math/expression/expression'
import { readGrid } from './grid'
import type { Matrix, TextFile } from './matrix'
import { isMatrixMarket, readMatrixMarket } from './matrix-market'
import { orient, type Reading } from './orient'
import { isTransitions, readLabels, readStateRewards, readTransitions } from './prism'

export interface ReadChain extends Reading {
  states: number
  reward: number[]
  start?: number
}

type Choices = Pick<ChainRequest, 'type' | 'transposed' | 'reward' | 'start'>
type Labels = Map<string, Set<number>>

function readMatrix(file: TextFile): Matrix {
  if (isMatrixMarket(file)) return readMatrixMarket(file)
  return isTransitions(file) ? readTransitions(file) : readGrid(file)
}

function atMostOne(files: TextFile[], what: string): TextFile | undefined {
  if (files.length < 2) return files[0]
  throw new InputError(`${files.map(({ name }) => name).join(' and ')} would each give the ${what}; choose one`)
}

function rewardsFrom(text: string, states: number, labels: Labels): number[] {
  const { evaluate } = compileExpression(text, ['n', ...labels.keys()], 'reward')
  const members = [...labels.values()]
  return Array.from({ length: states }, (_, n) => {
    const reward = evaluate([n, ...members.map((member) => Number(member.has(n)))])
    if (Number.isFinite(reward)) return reward
    throw new InputError(`is ${reward} in state ${n}; make it finite in every state`, 'reward')
  })
}

/** A chain from one matrix, with any PRISM rewards and labels beside it. The user's choices win over the files. */
export function readChain(files: TextFile[], choices: Choices = {}): ReadChain {
  const named = (pattern: RegExp): TextFile[] => files.filter(({ name }) => pattern.test(name))
  const [unusable] = named(/\.(trew|sta)$/i)
  if (unusable)
    throw new InputError(`of PRISM's files only .tra, .srew and .lab can be used; leave out ${unusable.name}`)
  const matrixFile = atMostOne(named(/(?<!\.srew|\.lab)$/i), 'matrix')
  if (!matrixFile) throw new InputError('there is no matrix; give a CSV, xlsx, Matrix Market or PRISM .tra file')
  const rewardFile = atMostOne(named(/\.srew$/i), 'rewards')
  const labelFile = atMostOne(named(/\.lab$/i), 'labels')

  const matrix = readMatrix(matrixFile)
  const { states } = matrix
  const { notes, ...reading } = orient(matrix, choices)
  const labels: Labels = labelFile ? readLabels(labelFile, states) : new Map()
  const filed = rewardFile ? readStateRewards(rewardFile, states) : matrix.reward
  if (!filed && choices.reward === undefined)
    notes.push("No rewards were given, so a state's reward is its number, counting from 0.")
  const reward = filed && choices.reward === undefined ? filed : rewardsFrom(choices.reward ?? 'n', states, labels)
  const [initial, ...others] = labels.get('init') ?? []
  if (others.length > 0 && choices.start === undefined)
    notes.push(`Several states are labelled init; the chain starts in ${initial}.`)
  return { ...reading, states, reward, start: choices.start ?? initial, notes }
}
