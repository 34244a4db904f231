import { sharedKernel, type Kernel } from '../../base/kernel'
import { exp, log } from '../elementary'
import code from './kernel/blocks.as'
import { COARSE, LAYERS, PLACES, zigguratEdges } from './ziggurat'

/** Blocks start small, so that a short replication pays for little more than it uses, and then double. */
const FIRST_BLOCK = 16
export const LONGEST_BLOCK = 512
export const nextBlockLength = (length: number): number => Math.min(LONGEST_BLOCK, Math.max(FIRST_BLOCK, 2 * length))

const SLOTS = 512

/** Those "in turn" are what so many single draws would give. kernel/blocks.as names the parameters of the others. */
export type BlockLaw =
  `${'uniforms' | 'exponentials' | 'pairs'}InTurn` | 'normals' | 'lognormals' | 'paretos' | 'gammas'

/** A source is given by its address. */
interface Functions extends Record<BlockLaw, (source: number, count: number, first: number, second: number) => void> {
  memory: WebAssembly.Memory
  SOURCE_BYTES: WebAssembly.Global
  SOURCES: WebAssembly.Global
  start(source: number, isHosted: boolean, low: number, high: number): void
  uniforms(source: number, count: number): void
  exponentials(source: number, count: number, scale: number): void
}

/** A source that has its state in one of the kernel's slots. */
export interface Lodger {
  /** It must keep a copy of its slot, which goes to another. */
  moveOut(slot: Int32Array): void
  /** If its generator is not the kernel's. */
  nextWord(): number
}

export interface Blocks {
  run: Functions
  /** The first n values, by n. Making a view costs as much as a short block does. */
  firstValues: Float64Array[]
  /** Gives the slot that was given longest ago, so any number of sources fit and none needs closing. */
  moveIn(lodger: Lodger, contents: Int32Array): number
}

const lodgers = new Map<number, Lodger>()

/** Fills the tables of a kernel that makes exponentials. */
export function tabulateZiggurat({ doubles, integers }: Kernel<unknown>): void {
  const edges = zigguratEdges()
  const [halfWidths, safeWords] = [doubles('LAYER_TABLE', 2 * LAYERS), integers('LAYER_TABLE', 4 * LAYERS)]
  for (let layer = 0; layer < LAYERS; layer++) {
    halfWidths[2 * layer] = edges[layer] / PLACES / 2
    const safePlaces = Math.max(0, Math.floor((PLACES * edges[layer + 1]) / edges[layer]) - COARSE)
    safeWords[4 * layer + 2] = LAYERS * safePlaces - 2 ** 31
  }
  const corners = doubles('CORNERS', 2 * edges.length)
  edges.forEach((edge, at) => {
    corners[2 * at] = edge
    corners[2 * at + 1] = exp(-edge)
  })
}

function open(kernel: Kernel<Functions>): Blocks & { words: Int32Array } {
  const { run } = kernel
  const [first, bytes] = [run.SOURCES.value, run.SOURCE_BYTES.value]
  const words = new Int32Array(run.memory.buffer)
  const values = kernel.doubles('VALUES', 2 * LONGEST_BLOCK)
  let moves = 0
  tabulateZiggurat(kernel)
  return {
    run,
    words,
    firstValues: Array.from({ length: values.length + 1 }, (_, n) => values.subarray(0, n)),
    moveIn(lodger, contents) {
      const address = first + bytes * (moves++ % SLOTS)
      const slot = words.subarray(address / 4, (address + bytes) / 4)
      lodgers.get(address)?.moveOut(slot)
      lodgers.set(address, lodger)
      slot.set(contents)
      return address
    },
  }
}

function hostWords(source: number, address: number, count: number): void {
  const [{ words }, lodger] = [openBlocks(), lodgers.get(source)!]
  for (let i = 0; i < count; i++) words[address / 4 + i] = lodger.nextWord()
}

/** The kernel that makes every variate. */
export const openBlocks = sharedKernel(code, open, { exp, log, hostWords })
