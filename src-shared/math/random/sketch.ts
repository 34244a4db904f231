import type { Law } from './law'

export interface Sketch {
  /** Whether the heights are chances of single values, not a density. */
  discrete: boolean
  points: [x: number, height: number][]
}

/** The shape of a law, for a small plot. It draws no random numbers, so the window may call it. */
export function sketchLaw({ atoms, density, mean, variance, min, max }: Law, count = 60): Sketch {
  if (atoms) {
    const chances = new Map<number, number>()
    atoms.values.forEach((x, i) => chances.set(x, (chances.get(x) ?? 0) + atoms.chances[i]))
    return { discrete: true, points: [...chances].sort(([a], [b]) => a - b) }
  }
  // A heavy tail would squeeze the body of the law against its lower end.
  const centre = Number.isFinite(mean) ? Math.min(mean, min > 0 && max === Infinity ? 3 * min : mean) : 3 * min
  const reach = 3.5 * Math.min(Math.sqrt(variance), centre - min)
  const [from, to] = [Math.max(min, centre - reach), Math.min(max, centre + reach)]
  const places = Array.from({ length: count }, (_, i) => from + ((i + 0.5) / count) * (to - from))
  return { discrete: false, points: places.map((x) => [x, density!(x)]) }
}
