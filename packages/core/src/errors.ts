/** Stable names for what went wrong; the message has the details. */
export type ErrorCode =
  /** A value of the wrong type, not finite, or outside its range. */
  | 'invalid-value'
  /** An option, preset or shape that does not exist. */
  | 'unknown-name'
  /** A mesh that is empty, or whose arrays do not fit together. */
  | 'invalid-mesh'
  /** An index or pin that is fractional or names no vertex. */
  | 'invalid-index'
  /** A size past a stated limit. */
  | 'limit-exceeded'
  /** A call on something that was removed or disposed. */
  | 'removed'
  /** A component or object used where it cannot work. */
  | 'invalid-use'
  /** WebAssembly, or its SIMD, is missing or refused. */
  | 'unsupported-platform'

/** Thrown for bad input. The world is left as it was. */
export class DraperyError extends Error {
  override readonly name: 'DraperyError' = 'DraperyError'
  readonly code: ErrorCode

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options)
    this.code = code
  }
}
