import { Box3, BufferAttribute, BufferGeometry, DynamicDrawUsage, Sphere } from 'three'
import type { Cloth, DrawTarget } from '#core'
import { Corrections } from './corrections.js'
import { subdivide } from './subdivide.js'

/** For each drawn geometry, what it was made from, and the two parents of each vertex that it has added. */
const origins: WeakMap<BufferGeometry, { source: BufferGeometry; parents: Uint32Array }> = /* @__PURE__ */ new WeakMap()

/** The geometry that a drawn one was made from; any other is its own source. */
export function sourceOf(geometry: BufferGeometry): BufferGeometry {
  return origins.get(geometry)?.source ?? geometry
}

/** The vertices of its source between which a vertex of a geometry lies. Some may be listed twice. */
export function sourceVertices(geometry: BufferGeometry, vertex: number): number[] {
  const added = vertex - sourceOf(geometry).attributes.position.count
  const parents = origins.get(geometry)?.parents
  if (added < 0 || !parents) return [vertex]
  return [0, 1].flatMap((which) => sourceVertices(geometry, parents[2 * added + which]))
}

/** A copy of a geometry, subdivided as the core draws it, with positions, normals and bounds that the core fills. */
export class DrawnGeometry {
  readonly geometry: BufferGeometry
  /** It names the geometry, so that a back end whose cloth is on the GPU can draw from there. */
  readonly target: DrawTarget & { geometry: BufferGeometry }
  readonly corrections: Corrections
  readonly #position: BufferAttribute
  readonly #normal: BufferAttribute
  readonly #box: Box3 = new Box3()
  readonly #sphere: Sphere = new Sphere()
  /** The count of its draw range while it is hidden. */
  #hiddenCount: number = -1

  constructor(source: BufferGeometry, cloth: Cloth) {
    const mesh = cloth.drawnMesh()
    const { parents, levels } = mesh
    const length = 3 * mesh.vertexCount
    // Attributes are copied, not shared, since disposing of a geometry frees their buffers for all who use them.
    const geometry = new BufferGeometry().copy(source)
    this.target = {
      geometry,
      positions: new Float32Array(length),
      normals: new Float32Array(length),
      bounds: new Float32Array(6),
    }
    this.corrections = new Corrections(this.target, parents)
    this.#position = new BufferAttribute(this.target.positions, 3).setUsage(DynamicDrawUsage)
    this.#normal = new BufferAttribute(this.target.normals, 3).setUsage(DynamicDrawUsage)

    // Tangents would go stale as the cloth folds; without them, three derives the frame from the UVs for each pixel.
    for (const name of ['position', 'normal', 'tangent']) geometry.deleteAttribute(name)
    geometry.morphAttributes = {}
    if (levels > 0) subdivide(geometry, mesh, 4 ** levels)
    this.geometry = geometry.setAttribute('position', this.#position).setAttribute('normal', this.#normal)
    origins.set(geometry, { source, parents })
  }

  /** Draws no triangle for now. The mesh's `visible` is the user's. */
  hide(hidden: boolean): void {
    if (hidden === this.#hiddenCount >= 0) return
    const range = this.geometry.drawRange
    ;[range.count, this.#hiddenCount] = hidden ? [0, range.count] : [this.#hiddenCount, -1]
  }

  /** Hands what was written into `target` to the renderer and the raycaster. */
  publish(): void {
    this.corrections.spread()
    this.#position.needsUpdate = true
    this.#normal.needsUpdate = true
    this.#box.min.fromArray(this.target.bounds)
    this.#box.max.fromArray(this.target.bounds, 3)
    this.geometry.boundingBox = this.#box
    this.geometry.boundingSphere = this.#box.getBoundingSphere(this.#sphere)
  }
}
