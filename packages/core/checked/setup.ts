// Runs before each test file of the `checked` project. It links the checked kernels to their shadow memory, and keeps
// that in step with the heap. It does both from outside, so that the code that ships has no part in it.
import { readFileSync } from 'node:fs'
import { afterEach } from 'vitest'
import { type Block, Heap } from '../src/wasm/heap.js'

/** Unallocated bytes after each block, so that an access just past one never lands in the next. */
const GUARD_BYTES: number = 64

interface Shadow {
  mark(at: number, bytes: number, end: number): void
  checkAccess(site: number, bytes: number, offset: number, pointer: number): number
  checkElement(array: number, address: number, bytes: number): void
}

const { Instance, Module } = WebAssembly
const shadowModule: WebAssembly.Module = new Module(readFileSync(new URL('generated/shadow.wasm', import.meta.url)))
const shadows: WeakMap<object, Shadow> = new WeakMap()

/** Faults since the test began. Each is also thrown, but the code under test may catch it. */
export const faults: Error[] = []

function fail(message: string): never {
  // Vitest leaves the frames of WebAssembly out of a stack, so the message names them.
  const kernels = new Error().stack?.match(/kernels\/(?!checks\/shadow)\S+/g) ?? []
  const fault = new Error([message, ...kernels].join('\n  in '))
  faults.push(fault)
  throw fault
}

function newShadow(): Shadow {
  const outOfBounds = (address: number, bytes: number): never =>
    fail(`A kernel went out of bounds: ${bytes} bytes at ${address >>> 0}.`)
  return new Instance(shadowModule, { shadow: { outOfBounds } }).exports as unknown as Shadow
}

/** AssemblyScript keeps a string as UTF-16, after its length in bytes. */
function readString({ buffer }: WebAssembly.Memory, at: number): string {
  return at ? Buffer.from(buffer, at, new DataView(buffer).getUint32(at - 4, true)).toString('utf16le') : ''
}

function instantiateChecked(module: WebAssembly.Module, imports: WebAssembly.Imports = {}): WebAssembly.Instance {
  const [statics] = Module.customSections(module, 'statics')
  if (!statics) return new Instance(module, imports)
  const borrowed = imports.env?.memory as WebAssembly.Memory | undefined
  const shadow = (borrowed && shadows.get(borrowed)) ?? newShadow()
  const abort = (message: number, file: number, line: number): never =>
    fail(`An assertion failed at ${readString(memory, file)}:${line}. ${readString(memory, message)}`)
  const env = { ...imports.env, abort, load_ptr: shadow.checkAccess, store_ptr: shadow.checkAccess }
  // First, since a module's start function may use its statics.
  for (const [at, bytes] of JSON.parse(Buffer.from(statics).toString())) shadow.mark(at, bytes, at + bytes)
  const instance = new Instance(module, { ...imports, env, arrays: { checkElement: shadow.checkElement } })
  const memory = borrowed ?? (instance.exports.memory as WebAssembly.Memory)
  shadows.set(memory, shadow)
  return instance
}

WebAssembly.Instance = new Proxy(Instance, { construct: (_, [module, imports]) => instantiateChecked(module, imports) })

function shadowOf(heap: Heap): Shadow {
  return shadows.get(heap.kernels.memory) ?? fail('The kernels that were loaded are not the checked ones.')
}

const { allocate, free } = Heap.prototype
Heap.prototype.allocate = function (this: Heap, size: number): Block {
  const block = allocate.call(this, size + GUARD_BYTES)
  shadowOf(this).mark(block.at, size, block.at + size)
  return block
}
Heap.prototype.free = function (this: Heap, block: Block): void {
  shadowOf(this).mark(block.at, block.bytes, 0)
  free.call(this, block)
}

afterEach(() => {
  const [first] = faults.splice(0)
  if (first) throw first
})
