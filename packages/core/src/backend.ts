// Where a world is simulated. Each back end is an entry of its own, so that only those who import it download it.

/** `'main'` is the page's own thread. */
export type BackendName = 'main' | 'worker' | 'gpu'

/** What `worker()` and `gpu()` return. */
export interface Backend {
  readonly name: BackendName
}

export interface BackendOptions {
  /** Called once if the work goes back to the main thread, with the reason. @default a warning on the console */
  onFallback?: (reason: string) => void
}

/** Says why a back end has given up. */
export function reportFallback(name: BackendName, { onFallback }: BackendOptions, reason: string): void {
  if (onFallback) onFallback(reason)
  else console.warn(`drapery: the ${name} back end fell back to the main thread. ${reason}`)
}
