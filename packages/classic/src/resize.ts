type Numbers = Float64Array | Int32Array | Uint32Array | Uint8Array

/** The same numbers in an array of a greater length. Spare room is kept behind it, so that growing by ones is cheap. */
export function resized<T extends Numbers>(array: T, length: number): T {
  const Type = array.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => T
  const bytes = length * array.BYTES_PER_ELEMENT
  if (bytes <= array.buffer.byteLength) return new Type(array.buffer, 0, length)
  const larger = new Type(new ArrayBuffer(Math.max(bytes, 2 * array.buffer.byteLength)), 0, length)
  larger.set(array)
  return larger
}

/** Resizes the arrays of a table that have these names. */
export function resizeAll<Name extends string>(
  table: Record<NoInfer<Name>, Numbers>,
  names: Name[],
  length: number,
): void {
  for (const name of names) table[name] = resized(table[name], length)
}
