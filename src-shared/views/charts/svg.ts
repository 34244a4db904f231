import { init, type ECharts } from 'echarts'
import type { Chart } from './chart'

/** In reports and saved files. */
export const sizeOf = ({ height = 380 }: Chart): { width: number; height: number } => ({ width: 720, height })

/** Lays a chart out, with no screen, for the length of `read`. */
export function withDrawing<T>(chart: Chart, read: (drawing: ECharts) => T): T {
  const drawing = init(null, null, { renderer: 'svg', ssr: true, ...sizeOf(chart) })
  try {
    drawing.setOption(chart.option)
    return read(drawing)
  } finally {
    drawing.dispose()
  }
}

export const chartSvg = (chart: Chart): string => withDrawing(chart, (drawing) => drawing.renderToSVGString())
