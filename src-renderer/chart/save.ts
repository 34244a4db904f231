import { init } from 'echarts'
import type { Chart } from '../../src-shared/views/charts/chart'
import { inLight } from '../../src-shared/views/charts/colors'
import { chartSvg, sizeOf } from '../../src-shared/views/charts/svg'
import { toCsv } from '../../src-shared/views/report/csv'
import { getBridge } from '../bridge/bridge'

function png(chart: Chart): Uint8Array {
  const drawing = init(document.createElement('div'), null, { ...sizeOf(chart), devicePixelRatio: 3 })
  drawing.setOption(chart.option)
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

/** Always light, for paper. `selected` says which of the legend's series are on. */
export function saveChart(
  chart: Chart,
  format: keyof typeof encoders,
  selected: Record<string, boolean>,
): Promise<boolean> {
  const shown: Chart = {
    ...chart,
    option: { ...chart.option, legend: { ...chart.option.legend, selected } },
    table: { ...chart.table, rows: chart.table.rows.filter(([name]) => selected[String(name)] !== false) },
  }
  return getBridge().saveFile(`${chart.id}.${format}`, encoders[format](inLight(shown)))
}
