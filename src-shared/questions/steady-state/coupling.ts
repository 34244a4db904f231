import type { Clock, Model } from '../../models/model'
import type { Measure, Survey } from '../../models/survey'
import { glanceAtMeetings, type Meetings } from './meetings'

/** Unless the experiment gives a cap, a pair may take about this many events to meet. */
const CAP_EVENTS = 1e7

/** A model whose main measure can be coupled on the experiment's clock. */
export interface Coupling {
  survey: Survey
  measure: Measure
  /** How far past the budget a pair may go. */
  cap: number
  /** Simulates a little the first time. */
  meetings(): Meetings
}

/** The coupling, or why there is none. With no clock it takes one that allows coupling, if any does. */
export function couplingOf(model: Model, clock?: Clock, givenCap?: number): Coupling | string {
  if (!model.survey) return 'only queues, networks and Markov chains can be run as two copies on the same inputs'
  const [measure] = model.measures!()
  const survey = model.survey([measure], clock)
  const usualCap = Number((CAP_EVENTS / survey.eventsPerLength).toPrecision(1))
  const cap = givenCap ?? usualCap
  let meetings: Meetings | undefined
  return (
    survey.noCoupling ?? {
      survey,
      measure,
      cap,
      meetings: () => (meetings ??= glanceAtMeetings(survey, Math.min(cap, usualCap))),
    }
  )
}
