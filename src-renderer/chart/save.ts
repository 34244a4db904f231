import { init } from 'echarts'
import type { Chart } from '../../src-shared/views/charts/chart'
import { chartSvg, FIGURE_SIZE } from '../../src-shared/views/charts/svg'
import { toCsv } from '../../src-shared/views/report/csv'
import { getBridge } from '../bridge/bridge'

function png({ option }: Chart): Uint8Array {
  const drawing = init(document.createElement('div'), null, { ...FIGURE_SIZE, devicePixelRatio: 3 })
  drawing.setOption({ ...option, animation: false })
  const [, base64] = drawing.getDataURL({ type: 'png', pixelRatio: 3 }).split(',')
  drawing.dispose()
  return Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))
}

const encoders = {
  svg: (chart: Chart) => new TextEncoder().encode(chartSvg(chart)),
  png,
  csv: (chart: Chart) => new TextEncoder().encode(toCsv(chart.table)),
}
export const chartFormats = Object.keys(encoders) as (keyof typeof encoders)[]

export const saveChart = (chart: Chart, format: keyof typeof encoders): Promise<boolean> =>
  getBridge().saveFile(`${chart.id}.${format}`, encoders[format](chart))
