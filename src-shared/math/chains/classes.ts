import type { Chain } from './chain'

/** The sets of states that the chain never leaves and moves freely within (Tarjan's algorithm, without recursion). */
export function closedClasses({ states, rowStart, targets, weights }: Chain): number[][] {
  const found = new Int32Array(states).fill(-1)
  const lowest = new Int32Array(states)
  const classOf = new Int32Array(states).fill(-1)
  const nextJump = rowStart.slice(0, states)
  const pending: number[] = []
  const closed: number[][] = []
  let count = 0
  const staysIn = (x: number): boolean => {
    for (let j = rowStart[x]; j < rowStart[x + 1]; j++) {
      if (weights[j] > 0 && classOf[targets[j]] !== classOf[x]) return false
    }
    return true
  }
  for (let root = 0; root < states; root++) {
    const trail = found[root] < 0 ? [root] : []
    while (trail.length > 0) {
      const x = trail[trail.length - 1]
      if (found[x] < 0) {
        found[x] = lowest[x] = count++
        pending.push(x)
      }
      if (nextJump[x] < rowStart[x + 1]) {
        const y = targets[nextJump[x]]
        const isOpen = weights[nextJump[x]] > 0 && classOf[y] < 0
        if (isOpen && found[y] < 0) {
          trail.push(y)
          continue
        }
        if (isOpen) lowest[x] = Math.min(lowest[x], lowest[y])
        nextJump[x]++
        continue
      }
      trail.pop()
      if (lowest[x] < found[x]) continue
      const members = pending.splice(pending.lastIndexOf(x))
      for (const member of members) classOf[member] = x
      if (members.every(staysIn)) closed.push(members.sort((a, b) => a - b))
    }
  }
  return closed.sort((a, b) => a[0] - b[0])
}

export function exitRate({ rowStart, weights }: Chain, x: number): number {
  let rate = 0
  for (let j = rowStart[x]; j < rowStart[x + 1]; j++) rate += weights[j]
  return rate
}

export const greatestDivisor = (a: number, b: number, tolerance = 0): number =>
  b > tolerance ? greatestDivisor(b, a % b, tolerance) : a

/** Whether the returns to a recurrent state take only multiples of some number of steps above 1. */
export function isPeriodic(chain: Chain, state: number): boolean {
  if (!chain.discrete) return false
  const depth = new Map([[state, 0]])
  let period = 0
  for (const [x, steps] of depth) {
    if (exitRate(chain, x) < 1 - 1e-9) return false
    for (let j = chain.rowStart[x]; j < chain.rowStart[x + 1]; j++) {
      const y = chain.targets[j]
      if (chain.weights[j] === 0) continue
      if (depth.has(y)) period = greatestDivisor(period, Math.abs(steps + 1 - depth.get(y)!))
      else depth.set(y, steps + 1)
    }
  }
  return period > 1
}
