import { Box3, BufferAttribute, BufferGeometry, DynamicDrawUsage, Sphere } from 'three'
import { type Cloth, type DrawTarget, Tangents } from '#core'
import { readAttribute } from '../points.js'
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

/** A copy of a geometry, subdivided as the core draws it, with positions, normals, tangents and bounds that move. */
export class DrawnGeometry {
  readonly geometry: BufferGeometry
  /** It names the geometry, so that a back end whose cloth is on the GPU can draw from there. */
  readonly target: DrawTarget & { geometry: BufferGeometry }
  readonly corrections: Corrections
  readonly #position: BufferAttribute
  readonly #normal: BufferAttribute
  readonly #tangents: { binding: Tangents; attribute: BufferAttribute } | undefined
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

    const { position, normal, tangent } = geometry.attributes
    const hasTangents = tangent?.itemSize === 4 && tangent.count === position.count
    if (!hasTangents) for (const name of ['position', 'tangent']) geometry.deleteAttribute(name)
    if (!hasTangents || normal?.count !== position.count) geometry.deleteAttribute('normal')
    geometry.morphAttributes = {}
    if (levels > 0) subdivide(geometry, mesh, 4 ** levels)
    if (hasTangents) this.#tangents = bindTangents(geometry, mesh.indices)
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
    this.#carryTangents()
    this.#box.min.fromArray(this.target.bounds)
    this.#box.max.fromArray(this.target.bounds, 3)
    this.geometry.boundingBox = this.#box
    this.geometry.boundingSphere = this.#box.getBoundingSphere(this.#sphere)
  }

  dispose(): void {
    this.geometry.dispose()
    this.#tangents?.binding.dispose()
  }

  #carryTangents(): void {
    if (!this.#tangents) return
    const { binding, attribute } = this.#tangents
    // A back end that draws from the GPU has put in its own positions. three then derives tangents from the UVs.
    if (this.geometry.attributes.position !== this.#position) {
      this.geometry.deleteAttribute('tangent')
      return
    }
    binding.carry(this.target.positions, this.target.normals, attribute.array as Float32Array)
    attribute.needsUpdate = true
    this.geometry.setAttribute('tangent', attribute)
  }
}

function bindTangents(
  geometry: BufferGeometry,
  indices: Uint32Array,
): { binding: Tangents; attribute: BufferAttribute } {
  const { position, normal, tangent } = geometry.attributes
  const tangents = Float32Array.from(readAttribute(tangent, 4))
  // Subdivision has averaged the sign of the bitangent.
  for (let w = 3; w < tangents.length; w += 4) tangents[w] = tangents[w] < 0 ? -1 : 1
  const normals = normal && readAttribute(normal, 3)
  return {
    binding: new Tangents({ positions: readAttribute(position, 3), normals, tangents, indices }),
    attribute: new BufferAttribute(tangents, 4).setUsage(DynamicDrawUsage),
  }
}
