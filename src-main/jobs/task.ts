export interface TaskContext<Progress = never> {
  /** Sends `progress` to the caller. It also tells the watchdog that the task is alive. */
  report(progress: Progress): void
}

/** Work for a worker process. Each file in `tasks/` exports one as its default, and has a line in the registry there. */
export type Task<Input, Output, Progress = never> = (
  input: Input,
  context: TaskContext<Progress>,
) => Output | Promise<Output>

export type AnyTask = Task<never, unknown, never> | Task<never, unknown, unknown>
export type InputOf<T extends AnyTask> = Parameters<T>[0]
export type OutputOf<T extends AnyTask> = Awaited<ReturnType<T>>

export interface TaskOptions<Progress> {
  /** Aborting kills the worker if the task has started, and rejects with the signal's reason. */
  signal?: AbortSignal
  onProgress?(progress: Progress): void
  /** The watchdog kills a worker that is silent for this long, and the task fails. */
  silenceSeconds?: number
  /** Starts at once, on a worker beyond the pool's size if all are busy. For whatever a person is waiting on. */
  urgent?: boolean
}

export interface TaskRunner {
  readonly size: number
  /** As in `run<typeof analyze>('analyze', input)`, with `analyze` imported as a type. */
  run<T extends AnyTask, Progress = never>(
    name: string,
    input: InputOf<T>,
    options?: TaskOptions<Progress>,
  ): Promise<OutputOf<T>>
}

/** The worker died or hung, so the task gave no answer of its own and may be tried again. */
export class WorkerLost extends Error {
  constructor(what: string) {
    super(`a worker ${what}`)
  }
}
