import { expect, test } from 'vitest'
import { differingIn, linesOf } from '../../../src-renderer/history/lines'

const run = (name, model) => ({ name, kind: 'estimate', design: { experiment: { model } }, digest: null })
const columnsOf = (...runs) => differingIn(linesOf(runs)).map(({ label }) => label)

test('a parameter is a column if runs differ in it, or if a run of the same name lacks it', () => {
  const patient = { servers: 2, patience: { mean: 3 } }
  expect(columnsOf(run('a', { servers: 2 }), run('a', patient))).toEqual(['patience mean'])
  expect(columnsOf(run('a', { servers: 1 }), run('b', patient))).toEqual(['servers'])
  expect(columnsOf(run('a', { rates: [[0, 1]] }), run('b', { rates: [[0, 2]] }))).toEqual(['rates 0 1'])
})

test('stations of two networks share a column only if they share a name', () => {
  const network = (name, servers) => run(name + servers, { stations: [{ name, servers }] })
  expect(columnsOf(network('cpu', 1), network('disk', 2))).toEqual([])
  expect(columnsOf(network('cpu', 1), network('cpu', 2))).toEqual(['cpu servers'])
})
