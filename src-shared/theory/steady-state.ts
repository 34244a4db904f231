import type { Experiment } from '../experiment/experiment'
import type { Model, Process } from '../models/model'
import type { Streams } from '../random/stream'
import { chainTheory } from './chain/chain-theory'
import { TooLargeToSolve } from './chain/elimination'
import { pilotTheory } from './pilot-theory'
import type { Request } from './tabulate'
import type { Theory } from './theory'

interface Subject {
  model: Model
  process: Process
  experiment: Experiment & Request
  streams: Streams
  pilotSteps?: number
}

/** Exact where the process is a chain on its own clock, and otherwise from a pilot. */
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
  const pilot = pilotTheory(process, streams, experiment, pilotSteps)
  return { ...pilot, ...(truth !== null && { truth, truthSe: undefined }), notes: [...notes, ...pilot.notes] }
}
