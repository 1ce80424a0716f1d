// What a round has worked out about a leaf. It is kept until the leaf moves, and its dearer parts wait until needed.
import { Ints } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import { max, min, minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { cross, unit } from '../lib/point'
import { row0, row1, row2 } from '../lib/shuffles'
import { CollisionMesh, LeafMesh } from '../records/collision-mesh'
import { LEAF_TRIANGLES } from '../records/tree'
import { PRISMS_BYTES, Prisms } from './prisms'
import { Slabs } from './slabs'

/** A mesh with more leaves shares its views among them. It is a power of two. */
export const MAX_VIEWS: i32 = 4096
/** The same for prisms. They are large, and a few stay in the processor's cache. */
export const MAX_PRISMS: i32 = 256

const BOUNDS_AT: i32 = 16
export const LEAF_VIEW_BYTES: i32 = BOUNDS_AT + i32(offsetof<Slabs>())

/** Its bounds follow it in memory. */
@unmanaged
export class LeafView {
  mesh: CollisionMesh
  shape: LeafMesh
  /** The particle in each slot. */
  vertices: Ints
  prismsEntry: u8
  hasBounds: bool
  hasPrisms: bool

  /** Four slabs around the whole leaf: one along its mean plane, and one along each side of its first triangle. */
  get bounds(): Slabs {
    const bounds = changetype<Slabs>(changetype<usize>(this) + BOUNDS_AT)
    if (!this.hasBounds) this.fitBounds(bounds)
    return bounds
  }

  /** They last until those of another leaf are asked for. */
  get prisms(): Prisms {
    const prisms = changetype<Prisms>(this.mesh.prisms + i32(this.prismsEntry) * PRISMS_BYTES)
    if (this.hasPrisms && prisms.owner === changetype<usize>(this)) return prisms
    prisms.fit(this.shape, this.vertices, this.mesh.starts, this.mesh.ends)
    prisms.owner = changetype<usize>(this)
    this.hasPrisms = true
    return prisms
  }

  private fitBounds(bounds: Slabs): void {
    const starts = this.mesh.starts
    const ends = this.mesh.ends
    const corners = this.mesh.surface.triangles.from(3 * this.shape.firstTriangle)
    let sum = splat(0)
    for (let t = popcnt(this.shape.triangles) - 1; t >= 0; t--) sum = plus(sum, areaVector(ends, corners.from(3 * t)))
    const normal = unit(sum)
    const vertices = this.vertices
    const apex = ends[vertices[this.shape.slotAt(0)]]
    const a = cross(minus(ends[vertices[this.shape.slotAt(LEAF_TRIANGLES)]], apex), normal)
    const b = cross(minus(apex, ends[vertices[this.shape.slotAt(2 * LEAF_TRIANGLES)]]), normal)
    const c = plus(a, b)
    bounds.aim(row0(normal, a, b, c), row1(normal, a, b, c), row2(normal, a, b, c))
    let startLow = splat(Infinity)
    let startHigh = splat(-Infinity)
    let endLow = startLow
    let endHigh = startHigh
    for (let slot = this.shape.vertexCount - 1; slot >= 0; slot--) {
      const start = bounds.levelOf(starts[vertices[slot]])
      const end = bounds.levelOf(ends[vertices[slot]])
      startLow = min(startLow, start)
      startHigh = max(startHigh, start)
      endLow = min(endLow, end)
      endHigh = max(endHigh, end)
    }
    bounds.startLow = startLow
    bounds.startHigh = startHigh
    bounds.endLow = endLow
    bounds.endHigh = endHigh
    this.hasBounds = true
  }
}

/** For a leaf whose place in the cache is in use. */
const spare: LeafView = changetype<LeafView>(memory.data(LEAF_VIEW_BYTES, 16))

export function viewLeaf(mesh: CollisionMesh, leaf: i32, inUse: LeafView | null): LeafView {
  const entry = leaf & (MAX_VIEWS - 1)
  const view = changetype<LeafView>(mesh.views + entry * LEAF_VIEW_BYTES)
  if (mesh.viewLeaves[entry] === leaf) return view
  if (view !== inUse) mesh.viewLeaves[entry] = leaf
  return makeView(mesh, leaf, view === inUse ? spare : view)
}

export function dropView(mesh: CollisionMesh, leaf: i32): void {
  mesh.viewLeaves[leaf & (MAX_VIEWS - 1)] = -1
}

function makeView(mesh: CollisionMesh, leaf: i32, view: LeafView): LeafView {
  view.mesh = mesh
  view.shape = mesh.leafMesh(leaf)
  view.vertices = mesh.surface.tree.verticesOf(leaf)
  view.prismsEntry = u8(leaf & (MAX_PRISMS - 1))
  view.hasBounds = view.hasPrisms = false
  for (let slot = 0; mesh.driven && slot < view.shape.vertexCount; slot++) {
    const particle = view.vertices[slot]
    mesh.starts[particle] = placeAt(mesh, particle, mesh.startTime)
    mesh.ends[particle] = placeAt(mesh, particle, mesh.endTime)
  }
  return view
}

/** Exact at either end of the step, so that one step begins where the last one ended. */
function placeAt(obstacle: CollisionMesh, particle: i32, time: f32): v128 {
  const end = obstacle.body.positions[particle]
  return obstacle.moving ? plusTimes(times(end, splat(time)), obstacle.body.started[particle], splat(1 - time)) : end
}
