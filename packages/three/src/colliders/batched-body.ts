import { type BatchedMesh, Matrix4, type Mesh } from 'three'
import { type BaseWorld, DraperyError } from '#core'
import { type Sampling, samplingOn } from '../motion/jumps.js'
import { worldMatrixOf } from '../objects.js'
import { Restarter, watchGeometry } from '../restarter.js'
import type { Body } from './body.js'
import { ColliderPart } from './collider-part.js'
import type { ColliderRequest } from './settings.js'
import { hullOf, type Solid } from './solids.js'
import { trianglesOf } from './triangles.js'

const instance: Matrix4 = /* @__PURE__ */ new Matrix4()

/** A `BatchedMesh`. Each visible instance collides as the triangles of its own geometry. */
export class BatchedBody implements Body {
  parts: ColliderPart[] = []
  lastSeen: number = 0
  readonly #world: BaseWorld
  readonly #mesh: BatchedMesh
  /** The instance that each part stands for. */
  #ids: number[] = []
  /** The solids by geometry id, each read when an instance first has it; `null` for one that was refused. */
  readonly #restarter: Restarter<Map<number, Solid | null>> = new Restarter((watch) => {
    watchGeometry(watch, this.#mesh.geometry)
    watch(this.#hull)
    watch(this.#hasMass)
  })
  #hull: boolean = false
  #hasMass: boolean = false

  constructor(world: BaseWorld, mesh: Mesh) {
    this.#world = world
    this.#mesh = mesh as BatchedMesh
  }

  sample({ settings, contact }: ColliderRequest, _: unknown, given?: Sampling): boolean {
    const mesh = this.#mesh
    this.#hull = settings.shape === 'hull'
    this.#hasMass = Boolean(contact.mass)
    if (this.#restarter.outdated) this.#start()
    const solids = this.#restarter.running
    if (!solids) return false
    if (!this.#knowsInstances()) this.#findInstances()

    const sampling = samplingOn(mesh, given)
    const matrix = worldMatrixOf(mesh)
    let moving = false
    for (let i = 0; i < this.parts.length; i++) {
      const id = this.#ids[i]
      const geometryId = mesh.getGeometryIdAt(id)
      if (!solids.has(geometryId)) solids.set(geometryId, this.#solidOf(geometryId))
      const solid = mesh.getVisibleAt(id) && solids.get(geometryId)
      try {
        if (!solid) this.parts[i].remove()
        else if (
          this.parts[i].sample(solid, mesh.getMatrixAt(id, instance).premultiply(matrix), contact, null, sampling)
        )
          moving = true
      } catch (error) {
        solids.set(geometryId, null)
        throw error
      }
    }
    return moving
  }

  remove(): void {
    for (const part of this.parts.splice(0)) part.remove()
    this.#ids = []
  }

  #start(): void {
    if (this.#hasMass) {
      this.remove()
      this.#restarter.stop()
    }
    this.#restarter.start(() => {
      if (!this.#hasMass) return new Map()
      throw new DraperyError('invalid-use', 'A BatchedMesh cannot have a mass; give each ball its own mesh.')
    })
  }

  #solidOf(geometryId: number): Solid | null {
    const { geometry } = this.#mesh
    const range = this.#mesh.getGeometryRangeAt(geometryId)
    if (!range?.count) return null
    const corners = Array.from(
      { length: range.count },
      (_, i) => geometry.index?.getX(range.start + i) ?? range.start + i,
    )
    const solid = { offset: new Matrix4(), triangles: trianglesOf(geometry, corners) }
    return this.#hull ? hullOf(solid) : solid
  }

  #knowsInstances(): boolean {
    if (this.#ids.length !== this.#mesh.instanceCount) return false
    for (const id of this.#ids) if (!hasInstance(this.#mesh, id)) return false
    return true
  }

  #findInstances(): void {
    const mesh = this.#mesh
    const known = new Map(this.#ids.map((id, i) => [id, this.parts[i]]))
    const ids: number[] = []
    for (let id = 0; ids.length < mesh.instanceCount; id++) if (hasInstance(mesh, id)) ids.push(id)
    for (const [id, part] of known) if (!hasInstance(mesh, id)) part.remove()
    this.parts = ids.map((id) => known.get(id) ?? new ColliderPart(this.#world, mesh))
    this.#ids = ids
  }
}

/** three has no list of a batch's instances. Asked about a deleted one it throws, or in older releases gives −1. */
function hasInstance(mesh: BatchedMesh, id: number): boolean {
  try {
    return mesh.getGeometryIdAt(id) >= 0
  } catch {
    return false
  }
}
