import type { Allowance, Plan, Wanted } from '../../../src-shared/questions/contract/estimand'
import type { Experiment } from '../../../src-shared/questions/contract/experiment'
import { streamsFor } from '../../../src-shared/questions/contract/streams'
import { estimandOf } from '../../../src-shared/questions/registry'

/** Chooses how one scenario of an estimate is to be answered. */
export default ({
  experiment,
  wanted,
  ...time
}: { experiment: Experiment; wanted: Wanted } & Omit<Allowance, 'now'>): Plan =>
  estimandOf(experiment, wanted).plan(streamsFor(experiment, 'pilot'), { ...time, now: () => performance.now() / 1000 })
