import type { BackendOptions } from '../backend.js'

/** One end of the connection between a page and its worker. */
export interface Port {
  postMessage(message: unknown, transfer: ArrayBuffer[]): void
  addEventListener(type: string, listener: (event: object) => void): void
}

/** The part of the DOM's `Worker` that is used. */
export interface WorkerLike extends Port {
  terminate(): unknown
}

export interface WorkerOptions extends BackendOptions {
  /** Starts a worker whose script calls `serve()`, for a policy that blocks `blob:` workers. @default an inline worker */
  create?: () => WorkerLike
}
