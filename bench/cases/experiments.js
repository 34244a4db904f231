import { experimentCase } from '../experiment-case.js'

const mm1 = (changes) => experimentCase('mm1', { unit: 'customers', replications: 100_000, ...changes })

export default {
  queue: mm1({ peerModel: 'mm1' }),
  'queue-two-workers': mm1({ workers: 2 }),
  'queue-tenth-of-replications': mm1({ replications: 10_000 }),
  'queue-tenth-of-budget': mm1({ budgets: [50, 100, 250, 500, 1000] }),
  network: experimentCase('network', { unit: 'jobs', peerModel: 'network', replications: 10_000 }),
  'event-list': mm1({
    replications: 2000,
    model: {
      type: 'queue',
      servers: 3,
      arrival: { law: 'exponential', rate: 2 },
      service: { law: 'erlang', shape: 2, rate: 2 },
      measure: 'waiting-time',
    },
    // The mean has no formula, and a reference run would be timed too. Any value serves to time the summaries.
    truth: 0,
  }),
  chain: experimentCase('mm1k', { unit: 'time units' }),
  discounting: experimentCase('discounted-chain', { unit: 'runs', workPerRun: 1, replications: 2000 }),
  script: experimentCase('inventory', { unit: 'periods', budgets: [10_000], replications: 5000 }),
  short: experimentCase('mm1k', { unit: 'runs', workPerRun: 1, budgets: [10], replications: 1_000_000 }),
}
