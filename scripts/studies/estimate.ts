// How often `tare estimate` is right: npm run study -- estimate [precision|heavy|coverage|quantiles|best] [TRIALS]
import { begin, covers, exponential, queue, steadyState } from './support/estimate'

const [part, count = '1000'] = process.argv.slice(2)
const trials = Number(count)
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
const repeat = (name, trial, length = trials) => Array.from({ length }, (_, at) => trial(`${name} ${at}`))

function share(hits) {
  const p = hits.filter(Boolean).length / hits.length
  return `${(100 * p).toFixed(1)}% ± ${(100 * Math.sqrt((p * (1 - p)) / hits.length)).toFixed(1)}`
}

const station = (name, arrival?) => ({ name, servers: 20, service: exponential(1), arrival })
const wards = {
  type: 'network',
  stations: [station('a', exponential(12.8)), station('b'), station('c')],
  routing: [
    [0, 1, 0],
    [0, 0, 1],
    [0.2, 0, 0],
  ],
  measure: 'response-time',
}

/** It has no coupling. The chance of n jobs at the processor is in proportion to 4!/(4 − n)!: 1, 4, 12, 24 and 24. */
const terminals = {
  type: 'network',
  stations: [
    { name: 'desks', servers: 'infinite', service: { law: 'lognormal', mean: 1, sd: 1 } },
    { name: 'processor', discipline: 'processor-sharing', service: { law: 'lognormal', mean: 1, sd: 2 } },
  ],
  routing: [
    [0, 1],
    [1, 0],
  ],
  classes: [{ name: 'users', population: 4, reference: 'desks' }],
  measure: 'number-in-system',
  station: 'processor',
}

/** Independent designs whose values are exponential, the first better than all the others by `gap`. */
const designs = (gap) => ({
  question: 'mean',
  model: {
    type: 'script',
    code: `const own = stream('design ' + design); const all = stream('common')
      function replication() { return { x: own.exponential(1) + all.exponential(1) + (design > 0 ? ${gap} : 0) } }`,
    parameters: { design: 0 },
  },
  sweep: { 'model.parameters.design': [0, 1, 2, 3, 4] },
})

const parts = {
  precision() {
    for (const relative of [0.15, 0.075, 0.0375]) {
      const experiment = steadyState(queue(0.9, 1))
      const answers = repeat(`±${relative}`, (seed) => begin({ experiment, seed, relative }).runToPrecision(1e5))
      const cycles = median(answers.map(({ replications }) => replications))
      console.log(
        `M/M/1 at load 0.9, ±${100 * relative}%: covers ${share(answers.map((a) => covers(a, 9)))}; ${cycles} cycles`,
      )
    }
  },

  heavy() {
    const experiment = steadyState(queue(0.5, 1, { service: { law: 'lognormal', mu: -2, sigma: 2 } }))
    const truth = Math.exp(4) / 2
    // Each of these takes seconds.
    const answers = repeat(
      'heavy',
      (seed) => begin({ experiment, seed, relative: 0.1 }).runToPrecision(1e4),
      trials / 25,
    )
    const stops = answers.filter(({ precise }) => precise)
    const missed = stops.filter((answer) => !covers(answer, truth))
    console.log(
      `Lognormal service, ±10%: ${stops.length} of ${answers.length} stopped, of which ${missed.length} missed`,
    )
    const rest = answers.filter(({ precise }) => !precise)
    const silent = rest.filter((answer) => !covers(answer, truth) && answer.warnings.length === 0)
    console.log(
      `  of the rest, ${rest.filter((answer) => covers(answer, truth)).length} cover; ${silent.length} miss with no warning of their own`,
    )
  },

  coverage() {
    const models = [
      ['M/M/50, rate 45', queue(45, 50), 0.0727728934],
      ['M/M/50, rate 48, with patience', queue(48, 50, { patience: exponential(0.5) }), 0.0618244983],
      ['Three stations of 20 servers', wards, 3.99007293],
      ['Four terminals and a shared processor', terminals, 196 / 65],
    ]
    for (const [name, model, truth] of models) {
      const answers = repeat(name, (seed) => begin({ experiment: steadyState(model), seed }).run(50))
      const methods = [...new Set(answers.map(({ method }) => method))]
      console.log(`${name}, 100 replications by ${methods}: covers ${share(answers.map((a) => covers(a, truth)))}`)
    }
  },

  quantiles() {
    const quantiles = [0.5, 0.9, 0.99]
    const experiment = steadyState(queue(0.8, 1))
    const runs = repeat('quantiles', (seed) => begin({ experiment, seed, quantiles }).run(50))
    for (const [at, p] of quantiles.entries()) {
      const hits = runs.map(({ answers }) => covers(answers[at + 1], Math.log(0.8 / (1 - p)) / 0.2))
      console.log(`M/M/1 waits at load 0.8, p = ${p}: covers ${share(hits)}`)
    }
  },

  best() {
    for (const gap of [1e-9, 0.1]) {
      const sets = repeat(`set ${gap}`, (seed) => begin({ experiment: designs(gap), seed, best: 'min' }).run(200).best)
      console.log(
        `Five designs, the best ahead by ${gap}: it is in the set ${share(sets.map((set) => set.includes(0)))}`,
      )
    }
    const choices = repeat('selection', (seed) => {
      const estimate = begin({ experiment: designs(0.1), seed, best: 'min', indifference: 0.1 })
      for (let spent = 0; ;) {
        const stage = Math.max(50, Math.ceil(spent / 4))
        const { best, settled } = estimate.run(stage)
        if (settled) return best[0] === 0
        spent += stage
      }
    })
    console.log(`The best ahead by just the indifference: it is chosen ${share(choices)}`)
  },
}

for (const run of part ? [parts[part]] : Object.values(parts)) run()
