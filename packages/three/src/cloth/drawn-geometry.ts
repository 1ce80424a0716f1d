import { Box3, BufferAttribute, BufferGeometry, DynamicDrawUsage, Sphere } from 'three'
import type { DrawTarget } from '#core'

const sources: WeakMap<BufferGeometry, BufferGeometry> = /* @__PURE__ */ new WeakMap()

/** The geometry that a drawn one was made from; any other is its own source. */
export function sourceOf(geometry: BufferGeometry): BufferGeometry {
  return sources.get(geometry) ?? geometry
}

/** A copy of a geometry, with positions, normals and bounds that the core fills. */
export class DrawnGeometry {
  readonly geometry: BufferGeometry
  readonly target: DrawTarget
  readonly #position: BufferAttribute
  readonly #normal: BufferAttribute
  readonly #box: Box3 = new Box3()
  readonly #sphere: Sphere = new Sphere()

  constructor(source: BufferGeometry) {
    const length = 3 * source.attributes.position.count
    this.target = {
      positions: new Float32Array(length),
      normals: new Float32Array(length),
      bounds: new Float32Array(6),
    }
    this.#position = new BufferAttribute(this.target.positions, 3).setUsage(DynamicDrawUsage)
    this.#normal = new BufferAttribute(this.target.normals, 3).setUsage(DynamicDrawUsage)

    // Attributes are copied, not shared, since disposing of a geometry frees their buffers for all who use them.
    // Tangents would go stale as the cloth folds; without them, three derives the frame from the UVs for each pixel.
    this.geometry = new BufferGeometry()
      .copy(source)
      .setAttribute('position', this.#position)
      .setAttribute('normal', this.#normal)
      .deleteAttribute('tangent')
    this.geometry.morphAttributes = {}
    sources.set(this.geometry, source)
  }

  /** Hands what was written into `target` to the renderer and the raycaster. */
  publish(): void {
    this.#position.needsUpdate = true
    this.#normal.needsUpdate = true
    this.#box.min.fromArray(this.target.bounds)
    this.#box.max.fromArray(this.target.bounds, 3)
    this.geometry.boundingBox = this.#box
    this.geometry.boundingSphere = this.#box.getBoundingSphere(this.#sphere)
  }
}
