import { TooLargeToSolve } from '../../../math/chains/elimination'
import type { Streams } from '../../../math/random/stream'
import type { Model, Process } from '../../../models/model'
import type { Experiment } from '../../contract/experiment'
import type { Theory } from '../../contract/theory'
import { chainTheory } from './chain/chain-theory'
import { SECOND_ORDER_MOMENTS, secondOrder } from './expansions'
import { pilotTheory } from './pilot-theory'
import { waitingMoments } from './queue-waits'
import { tabulate, type Request } from './tabulate'

interface Subject {
  model: Model
  process: Process
  experiment: Experiment & Request
  streams: Streams
  pilotSteps?: number
}

/** Exact where the process is a chain on its own clock or its cycle moments are known, and otherwise from a pilot. */
export function steadyStateTheory({ model, process, experiment, streams, pilotSteps }: Subject): Theory {
  const notes: string[] = []
  let truth: number | null = null
  try {
    const chain = model.chain?.()
    if (chain && process.shape === (chain.discrete ? 'counted' : 'held')) return chainTheory(chain, experiment)
    truth = model.steadyMean?.() ?? null
  } catch (error) {
    if (!(error instanceof TooLargeToSolve)) throw error
    notes.push('The chain has too many linked states to solve exactly, so the constants come from a pilot.')
  }
  const moments = process.shape === 'counted' ? waitingMoments(experiment.model) : model.cycleMoments?.()
  if (moments && process.finiteMoments > SECOND_ORDER_MOMENTS) {
    return { truth, ...tabulate(experiment, secondOrder(moments)), notes }
  }
  const pilot = pilotTheory(process, streams, experiment, pilotSteps)
  return { ...pilot, ...(truth !== null && { truth, truthSe: undefined }), notes: [...notes, ...pilot.notes] }
}
