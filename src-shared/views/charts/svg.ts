import { init, type ECharts } from 'echarts'
import type { Chart } from './chart'

export const FIGURE_SIZE = { width: 720, height: 400 }

/** Lays a chart out, with no screen, for the length of `read`. */
export function withDrawing<T>({ option }: Chart, read: (drawing: ECharts) => T): T {
  const drawing = init(null, null, { renderer: 'svg', ssr: true, ...FIGURE_SIZE })
  try {
    drawing.setOption({ ...option, animation: false })
    return read(drawing)
  } finally {
    drawing.dispose()
  }
}

export const chartSvg = (chart: Chart): string => withDrawing(chart, (drawing) => drawing.renderToSVGString())
