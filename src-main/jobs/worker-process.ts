/** A worker process, whichever door started it. Messages are structured clones. */
export interface WorkerProcess {
  send(message: unknown): void
  /** Safe at any moment, before the process has started or after it has ended. */
  kill(): void
}

export interface WorkerListeners {
  onMessage(message: unknown): void
  /** Called once. `reason` gives the exit code or signal, and the end of the error output. */
  onExit(reason: string): void
}

export type SpawnWorker = (listeners: WorkerListeners) => WorkerProcess

/** The cap on a worker's heap, so that runaway memory ends that worker alone. */
export const WORKER_HEAP_MB = Number(process.env.TARE_WORKER_MB) || 2048

/**
 * On Linux this asks for huge pages behind large arrays. A long log spends a sixth of its time on first touching small
 * ones. Other systems ignore it, and a setting of the user's comes later and so wins.
 */
export const workerEnvironment = (): NodeJS.ProcessEnv => ({
  ...process.env,
  GLIBC_TUNABLES: ['glibc.malloc.hugetlb=1', process.env.GLIBC_TUNABLES].filter(Boolean).join(':'),
})
