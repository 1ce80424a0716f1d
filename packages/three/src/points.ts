import { type BufferAttribute, type InterleavedBufferAttribute, type Matrix4, Vector3 } from 'three'

const point: Vector3 = /* @__PURE__ */ new Vector3()

/** The first `size` components of each item as plain numbers, however the attribute is interleaved or quantized. */
export function readAttribute(attribute: BufferAttribute | InterleavedBufferAttribute, size: number): Float64Array {
  const values = new Float64Array(attribute.count * size)
  for (let i = 0; i < attribute.count; i++) {
    // Half floats are decoded by getX and its kin, but not by getComponent.
    values[size * i] = attribute.getX(i)
    if (size > 1) values[size * i + 1] = attribute.getY(i)
    if (size > 2) values[size * i + 2] = attribute.getZ(i)
    if (size > 3) values[size * i + 3] = attribute.getW(i)
    for (let k = 4; k < size; k++) values[size * i + k] = attribute.getComponent(i, k)
  }
  return values
}

/** `points`, xyz each, through a matrix. Doubles keep their precision far from the origin. */
export function transformPoints(points: Float64Array, matrix: Matrix4): Float64Array {
  const result = new Float64Array(points.length)
  for (let i = 0; i < points.length; i += 3) point.fromArray(points, i).applyMatrix4(matrix).toArray(result, i)
  return result
}

/** The item with the highest score; of equals, the first. */
export function best<T>(items: Iterable<T>, score: (item: T) => number): T {
  let winner: T | undefined
  let highest = -Infinity
  for (const item of items) {
    const value = score(item)
    if (winner !== undefined && !(value > highest)) continue
    winner = item
    highest = value
  }
  return winner as T
}
