// The kernels are packed by a model of WebAssembly, which leaves 30% less to download than gzip does, and can be
// undone synchronously. The unpacker is itself a small module: see kernels/unpack/.

/** The unpacked size comes before the stream. */
const SIZE_BYTES: number = 4

interface Unpacker {
  memory: WebAssembly.Memory
  reserve(size: number, streamSize: number): number
  unpack(size: number): void
}

/** Undoes scripts/pack.ts. */
export function unpack(unpacker: WebAssembly.Module, packed: Uint8Array): Uint8Array<ArrayBuffer> {
  const instance = new WebAssembly.Instance(unpacker).exports as unknown as Unpacker
  const size = new DataView(packed.buffer, packed.byteOffset).getUint32(0, true)
  const at = instance.reserve(size, packed.length)
  const bytes = new Uint8Array(instance.memory.buffer, at)
  bytes.set(packed.subarray(SIZE_BYTES), size)
  instance.unpack(size)
  return bytes.slice(0, size)
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text)
  return new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i))
}
