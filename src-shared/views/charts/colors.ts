import { MOST_COLORED } from '../../results/focus'
import type { Chart, Theme } from './chart'

/** `faint` is for marks that stand back; `wash` and `deep` are the ends of a ramp. */
export const inks = {
  light: {
    text: '#1c2430',
    muted: '#566070',
    faint: '#98a2b0',
    grid: '#e9ecf0',
    paper: '#ffffff',
    wash: '#f3f8fd',
    deep: '#6aaede',
  },
  dark: {
    text: '#e6e9ef',
    muted: '#a3adbd',
    faint: '#6f7a8a',
    grid: '#2d3541',
    paper: '#1c222b',
    wash: '#232e3c',
    deep: '#1f6cab',
  },
} satisfies Record<Theme, object>

/** After Okabe and Ito's colour-blind-safe hues, darkened until they can be read as text on white. */
export const palette: Record<Theme, string[]> = {
  light: ['#0072b2', '#c8500a', '#00865f', '#b07800', '#333333', '#a64d8a', '#2a93b8', '#882255', '#77771a'],
  dark: ['#4aa3e0', '#f07f2e', '#2fc79b', '#f0b429', '#d5d5d5', '#e09cc2', '#9ad6f7', '#d9699f', '#b8b84a'],
}

/** Ten markers against nine colours: no two of the first 90 styles agree in both. */
const MARKERS = [
  'circle',
  'rect',
  'triangle',
  'diamond',
  'path://M0 0H10L5 10Z',
  'path://M4 0H6V4H10V6H6V10H4V6H0V4H4Z',
  'path://M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z',
  'path://M0 0L10 5L0 10Z',
  'path://M10 0L0 5L10 10Z',
  'path://M0 0H10L0 10H10Z',
]

const STYLE_ORDER = `time-average completed finish-cycle jackknife glynn coupled at-least-one tin beale glynn-running
  fieller mser-5 finish-cycle-corrected fixed-warm-up unbiased-ratio first-twice regenerative-semi-markov-jackknife
  regenerative-jackknife truncated randomized regenerative randomized-semi-markov regenerative-semi-markov
  taylor-pilot taylor plug-in`.split(/\s+/)

/** An estimator's colour and marker, the same in every chart. Other names are styled by a hash. */
export function estimatorStyle(estimator: string, theme: Theme): { color: string; symbol: string } {
  const known = STYLE_ORDER.indexOf(estimator)
  const slot = known >= 0 ? known : [...estimator].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 997, 0)
  return { color: palette[theme][slot % palette[theme].length], symbol: MARKERS[slot % MARKERS.length] }
}

/** The palette's later hues are close to its earlier ones. */
const CLEAREST = 6

/** The first few of `shown` each get a clear colour of their own, their usual one where they can; the rest are grey. */
export function colorsOf(shown: string[], theme: Theme): Map<string, string> {
  const clear = palette[theme].slice(0, CLEAREST)
  const usual = shown.slice(0, MOST_COLORED).map((estimator) => estimatorStyle(estimator, theme).color)
  const spare = clear.filter((color) => !usual.includes(color)).reverse()
  const colors = usual.map((color, at) =>
    clear.includes(color) && usual.indexOf(color) === at ? color : spare.shift()!,
  )
  return new Map(shown.map((estimator, at) => [estimator, colors[at] ?? inks[theme].faint]))
}

const colorsIn = (theme: Theme): string[] => [...Object.values(inks[theme]), ...palette[theme]]
const LIGHT_OF = new Map(colorsIn('dark').map((color, at) => [color, colorsIn('light')[at]]))

function lightened(part: unknown): unknown {
  if (typeof part === 'string') return LIGHT_OF.get(part) ?? part
  if (Array.isArray(part)) return part.map(lightened)
  if (typeof part !== 'object' || part === null) return part
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, lightened(value)]))
}

/** A chart of either theme, for paper. It relies on every colour being one of `inks` or `palette`. */
export const inLight = (chart: Chart): Chart => ({ ...chart, option: lightened(chart.option) as Chart['option'] })
