import type { Handlers } from '../../src-shared/api/method'
import type { theoryMethods } from '../../src-shared/api/theory'
import { InputError } from '../../src-shared/base/errors'
import { PILOT_STEPS } from '../../src-shared/questions/contract/theory'
import type checkTask from '../jobs/tasks/check'
import type theoryTask from '../jobs/tasks/theory'
import type { Context } from './context'

export function theoryHandlers({ workers }: Context): Handlers<typeof theoryMethods> {
  return {
    async 'theory.compute'({ scenario, pilotSteps, ...input }) {
      const { scenarios } = await workers.run<typeof checkTask>('check', input, { urgent: true })
      const wanted = scenarios.filter(({ index }) => index === (scenario ?? index))
      if (wanted.length === 0) throw new InputError(`must be from 0 to ${scenarios.length - 1}`, 'scenario')
      const patience = Math.max(1, (pilotSteps ?? 0) / PILOT_STEPS)
      return Promise.all(
        wanted.map(async ({ index, parameters, experiment, quantity, costUnit, silence }) => {
          const options = { urgent: wanted.length === 1, silenceSeconds: silence.preparation * patience }
          const theory = await workers.run<typeof theoryTask>('theory', { experiment, pilotSteps }, options)
          const { confidence, budgets } = experiment
          return { index, parameters, quantity, costUnit, confidence, budgets, theory }
        }),
      )
    },
  }
}
