export interface ScriptTemplate {
  title: string
  model: {
    type: 'script'
    measure: string
    code: string
    parameters: Record<string, number>
    clock?: 'customers' | 'steps' | 'time'
    outputs?: string[]
  }
}

export const scriptTemplates: ScriptTemplate[] = [
  {
    title: 'M/M/1 waiting times, a customer at a time',
    model: {
      type: 'script',
      measure: 'waiting time',
      clock: 'customers',
      parameters: { arrivalRate: 0.7, serviceRate: 1 },
      code: `const arrivals = stream('arrivals')
const services = stream('services')
let wait = 0

function step() {
  observe(wait)
  wait += services.exponential(serviceRate) - arrivals.exponential(arrivalRate)
  if (wait <= 0) {
    wait = 0
    regenerate() // the next customer finds the system empty
  }
}
`,
    },
  },
  {
    title: '(s, S) inventory, an order cycle at a time',
    model: {
      type: 'script',
      measure: 'cost per period',
      clock: 'steps',
      parameters: { s: 3, S: 12, meanDemand: 2, orderCost: 20, holdingCost: 1, shortageCost: 8 },
      code: `const demands = stream('demand')

// A cycle starts with a full stock, and ends with the order that refills it.
function cycle() {
  let stock = S
  do {
    stock -= demands.poisson(meanDemand)
    const cost = stock >= 0 ? holdingCost * stock : shortageCost * -stock
    observe(stock <= s ? cost + orderCost : cost)
  } while (stock > s)
}
`,
    },
  },
  {
    title: 'Repairable system, an event at a time',
    model: {
      type: 'script',
      measure: 'unavailability',
      clock: 'time',
      parameters: { machines: 3, needed: 2, failureRate: 0.1, repairRate: 1 },
      code: `const times = stream('times')
const events = stream('events')
let working = machines

function step() {
  const failing = working * failureRate
  const repairing = working < machines ? repairRate : 0
  observe(working < needed, times.exponential(failing + repairing))
  working += events.bernoulli(failing / (failing + repairing)) ? -1 : 1
  if (working === machines) regenerate()
}
`,
    },
  },
  {
    title: "Terminating simulation: a day's waits at a counter",
    model: {
      type: 'script',
      measure: 'waiting in a day',
      outputs: ['waited', 'served'],
      parameters: { minutes: 480, arrivalRate: 0.2, serviceRate: 0.25 },
      code: `const arrivals = stream('arrivals')
const services = stream('services')

// For a customer's mean wait, ask the question "mean"
// with the function waited / served.
function replication() {
  let waited = 0
  let served = 0
  let freeAt = 0
  let now = arrivals.exponential(arrivalRate)
  while (now < minutes) {
    const start = Math.max(now, freeAt)
    waited += start - now
    served += 1
    freeAt = start + services.exponential(serviceRate)
    now += arrivals.exponential(arrivalRate)
  }
  return { waited, served, effort: 1 + served }
}
`,
    },
  },
]
