import { setMaxListeners } from 'node:events'

/** Works through `jobs`, `width()` at a time. The first failure stops the rest; all have ended when this does. */
export async function inParallel(
  jobs: Iterable<() => Promise<void>>,
  width: () => number,
  controller: AbortController,
): Promise<void> {
  const { signal } = controller
  setMaxListeners(0, signal)
  let going = 0
  let wake = (): void => {}
  const fewerThan = async (most: () => number): Promise<void> => {
    while (going >= most()) await new Promise<void>((resolve) => (wake = resolve))
  }
  const perform = async (job: () => Promise<void>): Promise<void> => {
    going++
    await job().catch((error) => controller.abort(error))
    going--
    wake()
  }
  try {
    for (const job of jobs) {
      if (signal.aborted) break
      void perform(job)
      await fewerThan(width)
    }
  } catch (error) {
    controller.abort(error)
  }
  await fewerThan(() => 1)
  signal.throwIfAborted()
}
