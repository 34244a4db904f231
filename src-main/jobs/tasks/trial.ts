import type { ModelSpec } from '../../../src-shared/models/model'
import { createModel } from '../../../src-shared/models/registry'
import { trialOf, type Trial } from '../../../src-shared/models/script/trial'
import { streamsFor } from '../../../src-shared/questions/contract/streams'

export default (model: ModelSpec): Trial =>
  trialOf(createModel(model), streamsFor({ seed: 'trial', generator: 'xoshiro' }))
