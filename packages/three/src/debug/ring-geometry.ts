import { BufferAttribute, DynamicDrawUsage, InstancedBufferAttribute, InstancedBufferGeometry } from 'three'
import type { SphereTree } from './sphere-trees.js'

/** One square, instanced for each sphere. It has no `position`, so bounds and depth passes see nothing of it. */
export class RingGeometry extends InstancedBufferGeometry {
  /** x, y, z and radius, in world space. */
  #spheres: Float32Array<ArrayBuffer> = new Float32Array()
  #levels: Float32Array<ArrayBuffer> = new Float32Array()

  constructor() {
    super()
    this.setIndex([0, 1, 2, 0, 2, 3])
    this.setAttribute('corner', new BufferAttribute(new Float32Array([-1, -1, 1, -1, 1, 1, -1, 1]), 2))
    this.instanceCount = 0
    this.#reserve(1)
  }

  /** Adds the spheres of a cloth or a collider at one depth, or its leaves, in the colour of `level`. */
  append(tree: SphereTree, depth: number | undefined, touching: boolean, level: number): void {
    const start = this.instanceCount
    const out = this.#spheres.subarray(4 * start)
    const spheres = tree.spheres(depth, { touching, out })
    const end = start + spheres.length / 4
    if (spheres.length > out.length) this.#reserve(2 * end)
    if (spheres.buffer !== this.#spheres.buffer) this.#spheres.set(spheres, 4 * start)
    this.#levels.fill(level, start, end)
    this.instanceCount = end
    this.attributes.sphere.needsUpdate = true
    this.attributes.level.needsUpdate = true
  }

  #reserve(count: number): void {
    const grow = (name: string, old: Float32Array, size: number): Float32Array<ArrayBuffer> => {
      const array = new Float32Array(size * count)
      array.set(old)
      this.setAttribute(name, new InstancedBufferAttribute(array, size).setUsage(DynamicDrawUsage))
      return array
    }
    // Frees the old buffers, and makes the renderer forget their size.
    this.dispose()
    this.#spheres = grow('sphere', this.#spheres, 4)
    this.#levels = grow('level', this.#levels, 1)
  }
}
