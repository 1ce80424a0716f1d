import { DraperyError } from '../errors.js'
import { BINARY } from '../generated/binary.js'
import type { Kernels } from '../generated/kernels.js'
import { UNPACKER } from '../generated/unpacker.js'
import { checkPlatform, compileError } from './platform.js'
import { fromBase64, unpack } from './unpack.js'

/** As much of a `WebAssembly.Memory` as is used. Users' compilers read this, and may not have the DOM's types. */
interface Memory {
  readonly buffer: ArrayBuffer
  grow(pages: number): number
}

export type KernelInstance = Kernels & { memory: Memory }

/** Returns the address of some zeroed bytes: see kernels/lib/memory.ts. */
export type Supplier = (bytes: number, kept: number) => number

const compiled: Map<string, WebAssembly.Module> = /* @__PURE__ */ new Map()

/** Kernels with a memory of their own, which goes back to the system with its world. */
export function instantiate(allocate: Supplier, growContacts: (slot: number) => void): KernelInstance {
  checkPlatform()
  return link(BINARY, { allocate, growContacts })
}

/** Starts a packed module. One that has no memory of its own is given another's. */
export function link<Exports>(
  binary: string,
  supply: Record<string, (...numbers: number[]) => unknown>,
  memory?: Memory,
): Exports {
  try {
    const module = compiled.get(binary) ?? compile(unpack(compile(fromBase64(UNPACKER)), fromBase64(binary)))
    compiled.set(binary, module)
    const env: WebAssembly.ModuleImports = memory ? { memory: memory as WebAssembly.Memory } : {}
    return new WebAssembly.Instance(module, { memory: supply, env }).exports as Exports
  } catch (cause) {
    if (cause instanceof DraperyError) throw cause
    const message = `There is no memory for another world (${cause}). Dispose of worlds that are no longer used.`
    throw new DraperyError('limit-exceeded', message, { cause })
  }
}

function compile(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  try {
    return new WebAssembly.Module(bytes)
  } catch (cause) {
    throw compileError(bytes, cause)
  }
}
