import { z } from 'zod'
import type { Model, ModelKind, ModelSpec } from './model'

/** Every file in `kinds/` exports one model kind. */
export const modelKinds: ModelKind[] = Object.values(
  import.meta.glob<ModelKind>('./kinds/*.ts', { eager: true, import: 'default' }),
)

export const modelSchema = z
  .discriminatedUnion('type', modelKinds.map((kind) => kind.schema) as unknown as [z.ZodObject])
  .meta({ title: 'Model' }) as unknown as z.ZodType<ModelSpec>

export function modelKindOf(spec: ModelSpec): ModelKind {
  return modelKinds.find((kind) => kind.type === spec.type)!
}

/** @param spec a model that has passed `modelSchema` */
export const createModel = (spec: ModelSpec): Model => modelKindOf(spec).create(spec)
