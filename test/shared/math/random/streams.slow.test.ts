import normalCdf from '@stdlib/stats-base-dists-normal-cdf'
import { describe, expect, it } from 'vitest'
import { generators } from '../../../../src-shared/math/random/generators'
import { createStreams } from '../../../../src-shared/math/random/streams'
import { expectCount, expectUniform, take } from '../../../support/sampling'

/** Uniform only if the two are independent: it names the cell of a 16 × 16 grid. */
const paired = (first, second) => first.map((u, i) => (Math.floor(16 * u) + second[i]) / 16)

describe.each(generators)('%s', (generator) => {
  const source = (name, seed = 'streams') => createStreams(seed, generator).source(name)

  it('draws uniform, exponential and normal variates', () => {
    expectUniform(take(source('u').uniforms(), 3e5))
    expectUniform(take(source('e').exponentials(), 3e5).map((x) => Math.exp(-x)))
    expectUniform(take(source('n').normals(), 1e5).map((x) => normalCdf(x, 0, 1)))
  })

  it('gives a replication the same draws whatever was opened, sought or drawn before', () => {
    const [plain, used] = [createStreams('s', generator), createStreams('s', generator)]
    const other = used.source('other').exponentials()
    const wanted = used.source('wanted').exponentials()
    take(wanted, 700)
    for (const streams of [plain, used]) streams.seek(2 ** 40 + 3)
    const interleaved = take({ next: () => (other.next(), wanted.next()) }, 3000)
    expect(interleaved).toEqual(take(plain.source('wanted').exponentials(), 3000))
  })

  it('keeps sources and seeds independent', () => {
    const first = take(source('a').uniforms(), 1e5)
    expectUniform(paired(first, take(source('aa').uniforms(), 1e5)))
    expectUniform(paired(first, take(source('a', 'streamt').uniforms(), 1e5)))
  })

  it.each([1, 2 ** 32])('keeps replications %d apart independent from their first draws', (stride) => {
    const streams = createStreams('replications', generator)
    const uniforms = streams.source('a').uniforms()
    const starts = Array.from({ length: 10_000 }, (_, i) => (streams.seek(i * stride), take(uniforms, 2)))
    const firsts = starts.map(([first]) => first)
    expectUniform(
      paired(
        firsts.filter((_, i) => i % 2 === 0),
        firsts.filter((_, i) => i % 2 === 1),
      ),
    )
    expectUniform(
      paired(
        firsts,
        starts.map(([, second]) => second),
      ),
    )
  })
})

describe('the default generator', () => {
  it.each([1, 2, 3, 4, 512])('has no dependence at lag %d, within or across its lanes', (lag) => {
    const values = take(createStreams('lags').source('a').exponentials(), 1e6).map((x) => Math.exp(-x))
    const isFirst = (i) => Math.floor(i / lag) % 2 === 0
    const seconds = values.filter((_, i) => !isFirst(i))
    expectUniform(paired(values.filter((_, i) => isFirst(i)).slice(0, seconds.length), seconds))
  })

  it('fills the bits of a uniform that decide a chance of 1e-12', () => {
    const values = take(createStreams('fine').source('a').uniforms(), 2e5)
    for (const shift of [16, 28, 36, 44]) expectUniform(values.map((u) => (u * 2 ** shift) % 1))
  })

  it('gets both tails of the exponential right, on each side of where the ziggurat ends', () => {
    const exponentials = createStreams('tails').source('a').exponentials()
    const draws = 5e7
    const extremes = []
    for (let i = 0; i < draws; i++) {
      const x = exponentials.next()
      if (x > 7 || x < 1e-3) extremes.push(x)
    }
    for (const level of [7, 9, 9.5, 11, 14])
      expectCount(extremes.filter((x) => x > level).length, draws * Math.exp(-level))
    for (const level of [1e-3, 1e-4, 1e-6])
      expectCount(extremes.filter((x) => x < level).length, -draws * Math.expm1(-level))
  })
})
