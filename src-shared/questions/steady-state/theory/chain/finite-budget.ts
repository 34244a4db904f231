import { Matrix } from 'ml-matrix'
import type { Chain } from '../../../../math/chains/chain'
import type { Prediction } from '../../../contract/theory'

/** Entry (x, y) of term k is E_x[S^k/k!; the stretch ends in y], with S the integral of the centred reward. */
type Stretch = [Matrix, Matrix, Matrix]

/** Six terms of the exponential's series are exact to rounding when the rates times the step are below this. */
const SHORT_STEP = 2 ** -10

const join = ([a0, a1, a2]: Stretch, [b0, b1, b2]: Stretch): Stretch => [
  a0.mmul(b0),
  a0.mmul(b1).add(a1.mmul(b0)),
  a0.mmul(b2).add(a1.mmul(b1)).add(a2.mmul(b0)),
]

function repeat(stretch: Stretch, times: number): Stretch {
  if (times === 1) return stretch
  const half = repeat(stretch, Math.floor(times / 2))
  const whole = times % 2 ? join(join(half, half), stretch) : join(half, half)
  // Otherwise rounding in the total probability would double with each squaring.
  whole[0].divColumnVector(whole[0].sum('row'))
  return whole
}

/** The exact bias and MSE of the time average, from exp(t(A + θ diag f)) up to θ². The work grows as states³. */
export function exactTimeAverage(chain: Chain, centred: Float64Array, law: Float64Array, budget: number): Prediction {
  const { states, rowStart, targets, weights, start } = chain
  const generator = Matrix.zeros(states, states)
  for (let x = 0; x < states; x++) {
    for (let j = rowStart[x]; j < rowStart[x + 1]; j++) {
      generator.set(x, targets[j], generator.get(x, targets[j]) + weights[j])
      generator.set(x, x, generator.get(x, x) - weights[j])
    }
  }
  const reward = Matrix.diag([...centred])
  const zero = Matrix.zeros(states, states)
  let step: Stretch = [Matrix.eye(states), zero, zero]
  let steps = budget
  if (chain.discrete) {
    const move = Matrix.eye(states).add(generator)
    step = join([step[0], reward, reward.mmul(reward).div(2)], [move, zero, zero])
  } else {
    steps = 2 ** Math.ceil(Math.log2(Math.max(1, (-generator.min() * budget) / SHORT_STEP)))
    for (let order = 7; order >= 1; order--) {
      step = join(step, [generator, reward, zero])
      for (const term of step) term.mul(budget / steps / order)
      step[0].add(Matrix.eye(states))
    }
  }
  const [, first, second] = repeat(step, steps).map((term) =>
    term.sum('row').reduce((sum, value, x) => sum + value * (start === 'stationary' ? law[x] : +(x === start)), 0),
  )
  return { budget, bias: start === 'stationary' ? 0 : first / budget, mse: (2 * second) / budget ** 2 }
}
