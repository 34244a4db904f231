import { z } from 'zod'
import birthDeath from './kinds/birth-death'
import ctmc from './kinds/ctmc'
import dtmc from './kinds/dtmc'
import heldLevel from './kinds/held-level'
import network from './kinds/network'
import queue from './kinds/queue'
import script from './kinds/script'
import semiMarkov from './kinds/semi-markov'
import variable from './kinds/variable'
import type { Model, ModelKind, ModelSpec } from './model'

export const modelKinds: ModelKind[] = [birthDeath, ctmc, dtmc, heldLevel, network, queue, script, semiMarkov, variable]

export const modelSchema = z
  .discriminatedUnion('type', modelKinds.map((kind) => kind.schema) as unknown as [z.ZodObject])
  .meta({ title: 'Model' }) as unknown as z.ZodType<ModelSpec>

export function modelKindOf(spec: ModelSpec): ModelKind {
  return modelKinds.find((kind) => kind.type === spec.type)!
}

/** @param spec a model that has passed `modelSchema` */
export const createModel = (spec: ModelSpec): Model => modelKindOf(spec).create(spec)
