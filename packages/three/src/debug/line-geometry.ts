import { Box3, BufferAttribute, BufferGeometry, DynamicDrawUsage } from 'three'

/** Red, green and blue from 0 to 1, about as a screen shows them: their squares are linear. */
export type Tint = readonly [red: number, green: number, blue: number]

/** Coloured segments in world space, in buffers that only grow. Its box is empty, so bounds see nothing of it. */
export class LineGeometry extends BufferGeometry {
  #ends: Float32Array = new Float32Array()
  #tints: Float32Array = new Float32Array()

  constructor() {
    super()
    this.boundingBox = new Box3()
    this.#reserve(1)
    this.clear()
  }

  /** Starts a new drawing. */
  clear(): void {
    this.drawRange.count = 0
    this.attributes.position.needsUpdate = true
    this.attributes.color.needsUpdate = true
  }

  /** Adds the segment between two of `points`. */
  add(points: Float32Array, a: number, b: number, tint: Tint): void {
    const at = 3 * this.drawRange.count
    if (at === this.#ends.length) this.#reserve(this.drawRange.count)
    for (let k = 0; k < 3; k++) {
      this.#ends[at + k] = points[3 * a + k]
      this.#ends[at + k + 3] = points[3 * b + k]
      this.#tints[at + k] = this.#tints[at + k + 3] = tint[k] ** 2
    }
    this.drawRange.count += 2
  }

  #reserve(segments: number): void {
    const grow = (name: string, old: Float32Array): Float32Array => {
      const array = new Float32Array(6 * segments)
      array.set(old)
      this.setAttribute(name, new BufferAttribute(array, 3).setUsage(DynamicDrawUsage))
      return array
    }
    // Frees the old buffers.
    this.dispose()
    this.#ends = grow('position', this.#ends)
    this.#tints = grow('color', this.#tints)
  }
}
