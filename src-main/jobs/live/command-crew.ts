import { InputError, messageOf } from '../../../src-shared/base/errors'
import type { Expression } from '../../../src-shared/math/expression/expression'
import { compileFunctionOfMeans } from '../../../src-shared/math/expression/function-of-means'
import { Sample } from '../../../src-shared/math/statistics/sample'
import { FEWEST_REPLICATIONS } from '../../../src-shared/questions/contract/estimand'
import { shareOf, type Share } from '../../../src-shared/work/live/answer'
import { readOutputLine } from '../../../src-shared/work/live/output-line'
import type { FailedReplication, OutsideCommand } from '../../../src-shared/work/live/run'
import { commandSeeds } from '../../../src-shared/work/live/seeds'
import { Children, type ChildResult } from './children'
import { allWorkers, type Crew, type Limits } from './crew'

const SEED = '{seed}'
const KEPT_FAILURES = 100
/** A command that fails this often without one success is taken to be broken. */
const HOPELESS_FAILURES = 20

/** Starts an outside simulator once for each replication. */
export class CommandCrew implements Crew {
  quantity: string
  readonly unit = 'replications'
  readonly fewest = FEWEST_REPLICATIONS
  readonly warnings: string[] = []
  readonly shares: (Share | null)[]
  readonly failures: FailedReplication[] = []
  g: Expression | null = null
  failed = 0
  private outputs: string[] | null = null
  private started = 0
  private readonly seedOf: (replication: number) => number

  constructor(
    private readonly design: OutsideCommand & { seed: string },
    workers: number,
  ) {
    this.quantity = design.function ? `${design.function}, at the means of the outputs` : 'mean of the output'
    this.shares = Array(workers).fill(null)
    this.seedOf = commandSeeds(design.seed)
    if (!design.command.some((word) => word.includes(SEED))) {
      this.warnings.push(
        `The command has no ${SEED}, so its replications are independent only if it seeds itself afresh.`,
      )
    }
  }

  async work({ deadline, halt }: Limits): Promise<void> {
    await allWorkers(this.shares.length, halt, (worker, halt) => this.runWorker(worker, { deadline, halt }))
    if (!this.outputs && this.failed > 0) throw this.brokenCommand()
  }

  private async runWorker(worker: number, { deadline, halt }: Limits): Promise<void> {
    const children = new Children(this.design.folder, this.design.timeout)
    let sample: Sample | undefined
    let finished = 0
    const mustStop = (): boolean => halt.aborted || (finished > 0 && Date.now() >= deadline)
    // A timer can fire a little before the clock says so, and what it ends must count as abandoned.
    const timer = setTimeout(() => finished > 0 && children.endAll(), deadline - Date.now() + 5)
    halt.addEventListener('abort', children.endAll)
    try {
      while (!mustStop()) {
        const seed = this.seedOf(this.started++)
        const result = await children.run(this.design.command.map((word) => word.replaceAll(SEED, String(seed))))
        if (mustStop()) break
        finished++
        const values = this.valuesOf(result, seed)
        if (!values) continue
        sample ??= new Sample(values.length)
        sample.add(values, 1)
        this.shares[worker] = shareOf(sample)
      }
    } finally {
      clearTimeout(timer)
      halt.removeEventListener('abort', children.endAll)
    }
  }

  /** Null for a replication that failed, which is counted. */
  private valuesOf({ output, errorOutput, fault }: ChildResult, seed: number): Float64Array | null {
    const fail = (reason: string): null => {
      if (this.failed++ < KEPT_FAILURES) this.failures.push({ seed, reason, errorOutput: errorOutput.trim() })
      if (!this.outputs && this.failed >= HOPELESS_FAILURES) throw this.brokenCommand()
      return null
    }
    if (fault) return fail(fault)
    let printed: Map<string, number>
    try {
      printed = readOutputLine(output)
    } catch (error) {
      return fail(messageOf(error))
    }
    const outputs = (this.outputs ??= this.adopt([...printed.keys()]))
    if (printed.size === outputs.length && outputs.every((name) => printed.has(name))) {
      return Float64Array.from(outputs, (name) => printed.get(name)!)
    }
    return fail(`printed ${[...printed.keys()].join(', ')}, where the first replication printed ${outputs.join(', ')}`)
  }

  /** The first replication to succeed names the outputs. */
  private adopt(outputs: string[]): string[] {
    if (!this.design.function && outputs.length > 1) {
      throw new InputError(
        `the command prints ${outputs.join(', ')}; say what to estimate, such as ${outputs[0]} or ${outputs[0]} / ${outputs[1]}`,
        'function',
      )
    }
    this.g = compileFunctionOfMeans(this.design.function ?? outputs[0], outputs, 'function')
    if (!this.g.smooth)
      throw new InputError('can jump or bend, so it has no interval; use a smooth function of the means', 'function')
    return outputs
  }

  private brokenCommand(): Error {
    const [{ seed, reason, errorOutput }] = this.failures
    return new Error(
      `all ${this.failed} replications failed; with seed ${seed} the command ${reason}\n${errorOutput}`.trim(),
    )
  }
}
