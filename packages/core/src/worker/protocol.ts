// What the page and the worker say to each other. The page sends one batch, and no other until its last report is in.

/** The number of the world itself. Each cloth, collider, hair, pin and grab gets one of its own. */
export const WORLD: number = 0

/** A call of the public API. */
export interface Command {
  target: number
  method: string
  args: unknown[]
  /** The number for what the call returns. */
  result?: number
  /** Whether it is a step that the page wants a report of. */
  observed?: boolean
}

export interface Batch {
  commands: Command[]
  /** Buffers of earlier reports, to be filled again. */
  spare: ArrayBuffer[]
}

export interface Report {
  /** As `Members.write` lays it out. */
  state: ArrayBuffer
  /** Whether it follows an observed step. */
  observed: boolean
  /** Whether it ends the batch. */
  last: boolean
  /** The buffers that the batch came in. */
  spare: ArrayBuffer[]
}

/** Sent instead of a report when a command has thrown. */
export interface Failure {
  failure: string
}

/** Calls that are made for every step with a whole mesh. Their arrays travel in reused buffers. */
export const STREAMED: ReadonlySet<string> = /* @__PURE__ */ new Set(['follow', 'deform', 'pose'])

/** The buffers of a batch's streamed arrays. */
export function buffersOf(commands: readonly Command[]): ArrayBuffer[] {
  return commands
    .filter(({ method }) => STREAMED.has(method))
    .map(({ args }) => (args[0] as Float64Array<ArrayBuffer>).buffer)
}
