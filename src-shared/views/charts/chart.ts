import type { EChartsOption } from 'echarts'

export type Theme = 'light' | 'dark'

/** One figure, for the window and the reports alike. It is built where it is drawn, so `option` may hold functions. */
export interface Chart {
  id: string
  title: string
  /** What it shows and how to read it. */
  caption: string
  option: EChartsOption
  /** In pixels, for a plot that needs less than the usual room. */
  height?: number
  /** The plotted numbers, as they are saved to CSV. */
  table: { columns: string[]; rows: (string | number | null)[][] }
}
