/** Resolves on Ctrl-C or a request to end. Later signals are ignored, as a launcher may repeat the terminal's. */
export const untilStopped = (): Promise<void> =>
  new Promise((resolve) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, () => resolve())))
