import { decodeBytes } from './lines'

/** A line of a file, or several that quotes join, cut into cells. A comment is one cell. */
export interface Line {
  cells: string[]
  /** Counting from 1, as an editor does. */
  line: number
}

/** Lines of text as the kernel cut them: where each cell begins and ends, and its number or NaN. */
export interface Page {
  bytes: Buffer
  bounds: Int32Array
  values: Float64Array
}

const NO_PAGE: Page = { bytes: Buffer.alloc(0), bounds: new Int32Array(0), values: new Float64Array(0) }
const REMEMBERED_LABELS = 4096

/** The row that a scan has reached. One object stands for every row in turn, so keep nothing of it. */
export class Row {
  line = 0
  /** The line of the header that the row stands under, which a file may repeat. */
  block = 0
  /** The last comment above the row. */
  remark = ''
  /** The row's cells, or null while they are those of the page from `first` on. */
  private cells: string[] | null = null
  private first = 0
  /** By a hash of their bytes, so that a label that recurs makes no new string. */
  private readonly labels: string[]

  constructor(private readonly page = NO_PAGE) {
    this.labels = Array<string>(page === NO_PAGE ? 0 : REMEMBERED_LABELS).fill('')
  }

  hold({ cells, line }: Line): this {
    this.cells = cells
    this.line = line
    return this
  }

  point(first: number, line: number): this {
    this.cells = null
    this.first = first
    this.line = line
    return this
  }

  /** A cell's number if it was read along with the line; NaN says only that its text must be read. */
  number(place: number): number {
    return this.cells === null ? this.page.values[this.first + place] : NaN
  }

  /** A cell's text, without white space around it. */
  text(place: number): string {
    if (this.cells !== null) return this.cells[place].trim()
    const { bytes, bounds } = this.page
    const start = bounds[2 * (this.first + place)]
    const length = bounds[2 * (this.first + place) + 1] - start
    let hash = 0
    for (let i = 0; i < length; i++) hash = (Math.imul(hash, 31) + bytes[start + i]) | 0
    const slot = hash & (REMEMBERED_LABELS - 1)
    const known = this.labels[slot]
    let same = 0
    while (same < length && known.charCodeAt(same) === bytes[start + same] && bytes[start + same] < 128) same++
    if (same === length && known.length === length) return known
    const ascii = bytes.toString('latin1', start, start + length)
    const text = /[\x80-\xff]/.test(ascii) ? decodeBytes(bytes.subarray(start, start + length)) : ascii
    return (this.labels[slot] = text.trim())
  }
}
