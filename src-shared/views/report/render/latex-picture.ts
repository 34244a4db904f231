/** A chart as a LaTeX picture: shapes are PDF drawing operators, and labels are set in the document's own font. */
import { color, type graphic } from 'echarts'
import type { Chart } from '../../charts/chart'
import { sizeOf, withDrawing } from '../../charts/svg'
import { escapeLatex } from './latex-text'

type Shape = InstanceType<typeof graphic.Rect>
interface Label {
  x?: number
  y?: number
  text?: string
  textAlign?: string
}

/** PDF points to a pixel, so that a figure fits the page. */
const SCALE = 0.68
const ARC_STEPS = 16
const IDENTITY = [1, 0, 0, 1, 0, 0]

const numbers = (...values: number[]): string => values.map((value) => Number(value.toFixed(3))).join(' ')

/** Red, green, blue and opacity; a gradient gives its middle colour. */
function paintOf(paint: unknown): number[] | null {
  const stops = (paint as { colorStops?: { color: string }[] } | null)?.colorStops
  const channels = color.parse(stops ? stops[stops.length >> 1].color : String(paint))
  return channels?.[3] ? [...channels.slice(0, 3).map((channel) => channel / 255), channels[3]] : null
}

function outlineOf(shape: Shape): string {
  const steps: string[] = []
  const step =
    (operator: string) =>
    (...values: number[]) =>
      steps.push(`${numbers(...values)} ${operator}`)
  const [moveTo, lineTo, bezierCurveTo] = ['m', 'l', 'c'].map(step)
  const arc = (x: number, y: number, radius: number, from: number, to: number): void => {
    for (let at = 0; at <= ARC_STEPS; at++) {
      const angle = from + ((to - from) * at) / ARC_STEPS
      ;(steps.length === 0 ? moveTo : lineTo)(x + radius * Math.cos(angle), y + radius * Math.sin(angle))
    }
  }
  const quadraticCurveTo = (_x: number, _y: number, x: number, y: number): number => lineTo(x, y)
  const pen = { moveTo, lineTo, bezierCurveTo, quadraticCurveTo, arc, rect: step('re'), closePath: step('h') }
  shape.getUpdatedPathProxy(false).rebuildPath(pen as never, 1)
  return steps.join('\n')
}

function drawShape(shape: Shape, height: number): string {
  const { fill, stroke, opacity = 1, lineWidth = 1, lineDash, strokeNoScale } = shape.style
  // Opacity is mixed with the white of the paper.
  const ink = (paint: number[] | null, operator: string): string =>
    paint ? `${numbers(...paint.slice(0, 3).map((channel) => 1 - (1 - channel) * paint[3] * opacity))} ${operator}` : ''
  const [inside, edge] = [ink(paintOf(fill), 'rg'), lineWidth > 0 ? ink(paintOf(stroke), 'RG') : '']
  const outline = outlineOf(shape)
  if (!outline || opacity === 0 || !(inside || edge)) return ''
  const dashes = Array.isArray(lineDash) ? lineDash : { dashed: [4, 2], dotted: [1, 1] }[String(lineDash)]
  const pen = `${numbers(lineWidth / (strokeNoScale ? shape.getLineScale() : 1))} w [${numbers(...(dashes ?? []))}] 0 d`
  const frame = `${SCALE} 0 0 -${SCALE} 0 ${numbers(SCALE * height)} cm ${numbers(...(shape.transform ?? IDENTITY))} cm`
  return `\\put(0,0){\\pdfliteral{q ${frame} ${inside} ${edge} ${pen}\n${outline} ${inside ? (edge ? 'B' : 'f') : 'S'} Q}}`
}

function drawLabel(
  { x = 0, y = 0, text, textAlign = '' }: Label,
  [a, b, c, d, e, f]: ArrayLike<number> & Iterable<number>,
  height: number,
): string {
  if (!text) return ''
  const box = `\\makebox(0,0)${{ left: '[l]', right: '[r]' }[textAlign] ?? ''}{\\strut ${escapeLatex(text)}}`
  const degrees = Math.round((-180 * Math.atan2(b, a)) / Math.PI)
  const place = `${numbers(a * x + c * y + e)},${numbers(height - (b * x + d * y + f))}`
  return `\\put(${place}){${degrees ? `\\rotatebox{${degrees}}{${box}}` : box}}`
}

export function latexPicture(chart: Chart): string {
  const { width, height } = sizeOf(chart)
  const parts = withDrawing(chart, (drawing) =>
    drawing
      .getZr()
      .storage.getDisplayList(true)
      .filter((part) => !part.invisible)
      .map((part) =>
        part.type === 'tspan'
          ? drawLabel(part.style as Label, part.transform ?? IDENTITY, height)
          : drawShape(part as Shape, height),
      ),
  )
  const open = `{\\scriptsize\\sffamily\\setlength{\\unitlength}{${SCALE}bp}\\begin{picture}(${width},${height})`
  return [open, ...parts.filter(Boolean), '\\end{picture}}'].join('\n')
}
