import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { timeCommand } from './measure.js'

const source = (name) => join(import.meta.dirname, 'peers', name)
const works = (command, ...args) => spawnSync(command, args).status === 0

/** The budget of one run, and how many runs take each peer a second or two. Both models have one arrival per unit. */
const RUNS = { mm1: { budget: 10_000, C: 8000, SimPy: 20 }, network: { budget: 4000, C: 1000, SimPy: 8 } }

function peer(name, command, ...args) {
  function rate(model, scale) {
    const { budget } = RUNS[model]
    const runs = Math.ceil(RUNS[model][name] * scale)
    return (budget * runs) / timeCommand(command, [...args, model, String(budget), String(runs)]).seconds
  }
  return { name, rate: command ? rate : null }
}

/** The programs that Tare is measured beside. One that is absent has no `rate`. */
export function findPeers(folder) {
  const binary = join(folder, 'baseline.exe')
  const compiled = works('cc', '-O3', '-march=native', source('baseline.c'), '-o', binary, '-lm')
  const python = ['python3', '/usr/bin/python3', 'python'].find((name) => works(name, '-c', 'import simpy'))
  return [peer('C', compiled && binary), peer('SimPy', python, source('simpy_models.py'))]
}
