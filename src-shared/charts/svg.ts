import { init } from 'echarts'
import type { Chart } from './chart'

export const FIGURE_SIZE = { width: 720, height: 400 }

export function chartSvg({ option }: Chart): string {
  const drawing = init(null, null, { renderer: 'svg', ssr: true, ...FIGURE_SIZE })
  try {
    drawing.setOption({ ...option, animation: false })
    return drawing.renderToSVGString()
  } finally {
    drawing.dispose()
  }
}
