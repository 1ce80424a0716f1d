import { DraperyError } from '../errors.js'
import { BINARY } from '../generated/binary.js'
import type { Kernels } from '../generated/kernels.js'
import { unpack } from './unpack.js'

export type KernelInstance = Kernels & { memory: WebAssembly.Memory }

/** Returns the address of some zeroed bytes: see kernels/lib/memory.ts. */
export type Supplier = (bytes: number, kept: number) => number

let compiled: WebAssembly.Module | undefined

/** Kernels with a memory of their own, which goes back to the system with its world. */
export function instantiate(allocate: Supplier): KernelInstance {
  compiled ??= compile()
  try {
    return new WebAssembly.Instance(compiled, { memory: { allocate } }).exports as unknown as KernelInstance
  } catch (cause) {
    const message = `There is no memory for another world (${cause}). Dispose of worlds that are no longer used.`
    throw new DraperyError('limit-exceeded', message, { cause })
  }
}

function compile(): WebAssembly.Module {
  if (typeof WebAssembly === 'undefined') {
    throw unsupported('WebAssembly is turned off here, as it is in lockdown and no-JIT modes')
  }
  const bytes = unpack(atob(BINARY))
  try {
    return new WebAssembly.Module(bytes)
  } catch (cause) {
    if (!WebAssembly.validate(bytes)) {
      throw unsupported('WebAssembly has no SIMD here; it came with Chrome 91, Firefox 89 and Safari 16.4', cause)
    }
    throw unsupported(`WebAssembly was refused (${cause}). A Content-Security-Policy needs 'wasm-unsafe-eval'`, cause)
  }
}

function unsupported(reason: string, cause?: unknown): DraperyError {
  return new DraperyError('unsupported-platform', `drapery cannot run: ${reason}.`, { cause })
}
