import { DraperyError } from '../errors.js'

/** The first version of each browser that has all that drapery uses. docs/setups.md gives the reasons. */
export const BROWSER_FLOOR = { chrome: 115, firefox: 115, safari: 16.4 } as const

/** Throws in a browser below the floor, which would otherwise fail later, at some missing method. */
export function checkPlatform(): void {
  if (typeof WebAssembly === 'undefined') {
    throw unsupported('WebAssembly is turned off here, as it is in lockdown and no-JIT modes')
  }
  // The last built-ins of ES2022 and ES2023 to arrive in each browser.
  const builtIns = [Array.prototype.toReversed, Array.prototype.findLastIndex, Object.hasOwn]
  if (builtIns.some((method) => !method)) throw tooOld('lacks the built-ins of ES2023')
}

/** The error that names why `bytes` did not compile. */
export function compileError(bytes: Uint8Array<ArrayBuffer>, cause: unknown): DraperyError {
  if (!WebAssembly.validate(bytes)) return tooOld('has no SIMD in its WebAssembly', cause)
  // Chrome's limit was 4 kB before 115. A policy's refusal is a CompileError or an EvalError.
  if (cause instanceof RangeError)
    return tooOld(`refuses to compile this much WebAssembly synchronously (${cause})`, cause)
  return unsupported(`WebAssembly was refused (${cause}). A Content-Security-Policy needs 'wasm-unsafe-eval'`, cause)
}

function tooOld(fault: string, cause?: unknown): DraperyError {
  const { chrome, firefox, safari } = BROWSER_FLOOR
  return unsupported(`this browser ${fault}. It needs Chrome ${chrome}, Firefox ${firefox} or Safari ${safari}`, cause)
}

function unsupported(reason: string, cause?: unknown): DraperyError {
  return new DraperyError('unsupported-platform', `drapery cannot run: ${reason}.`, { cause })
}
