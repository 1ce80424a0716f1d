// What a round has worked out about a leaf. It is kept until the leaf moves, and its dearer parts wait until needed.
import { Ints, Points } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import { max, min, minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { cross, unit } from '../lib/point'
import { row0, row1, row2 } from '../lib/shuffles'
import { CollisionMesh, LeafMesh } from '../records/collision-mesh'
import { LEAF_TRIANGLES } from '../records/tree'
import { PRISMS_BYTES, Prisms } from './prisms'
import { Slabs } from './slabs'

/** Leaves share a few views, which then stay in the processor's cache. It is a power of two. */
export const MAX_VIEWS: i32 = 256

const BOUNDS_AT: i32 = 16
const CORNERS_AT: i32 = BOUNDS_AT + i32(offsetof<Slabs>())
const PRISMS_AT: i32 = CORNERS_AT + 12 * LEAF_TRIANGLES
export const LEAF_VIEW_BYTES: i32 = PRISMS_AT + PRISMS_BYTES

/** Its bounds, corners and prisms follow it in memory. */
@unmanaged
export class LeafView {
  mesh: CollisionMesh
  shape: LeafMesh
  /** The particle in each slot. */
  vertices: Ints
  hasBounds: bool
  hasPrisms: bool

  /** Four slabs around the whole leaf: one along its mean plane, and one along each side of its first triangle. */
  get bounds(): Slabs {
    const bounds = changetype<Slabs>(changetype<usize>(this) + BOUNDS_AT)
    if (!this.hasBounds) this.fitBounds(bounds)
    return bounds
  }

  get prisms(): Prisms {
    const prisms = changetype<Prisms>(changetype<usize>(this) + PRISMS_AT)
    if (!this.hasPrisms) this.fitPrisms(prisms)
    return prisms
  }

  /** The particle at each corner, in the order of a mask's bits. It is set with the prisms. */
  get corners(): Ints {
    return changetype<Ints>(changetype<usize>(this) + CORNERS_AT)
  }

  /** A mask of the corners at which a particle lies. */
  @inline cornersAt(particle: i32): i32 {
    const rows = changetype<Points>(this.corners)
    const wanted = i32x4.splat(particle)
    const first = i16x8.narrow_i32x4_s(i32x4.eq(rows[0], wanted), i32x4.eq(rows[1], wanted))
    const second = i16x8.narrow_i32x4_s(i32x4.eq(rows[2], wanted), i32x4.eq(rows[3], wanted))
    const third = i16x8.narrow_i32x4_s(i32x4.eq(rows[4], wanted), i32x4.eq(rows[5], wanted))
    return i8x16.bitmask(i8x16.narrow_i16x8_s(first, second)) | (i16x8.bitmask(third) << 16)
  }

  private fitBounds(bounds: Slabs): void {
    const starts = this.mesh.starts
    const ends = this.mesh.ends
    const corners = this.mesh.surface.triangles.from(3 * this.shape.firstTriangle)
    let sum = splat(0)
    for (let t = popcnt(this.shape.triangles) - 1; t >= 0; t--) sum = plus(sum, areaVector(ends, corners.from(3 * t)))
    const normal = unit(sum)
    const a = cross(minus(ends[corners[1]], ends[corners[0]]), normal)
    const b = cross(minus(ends[corners[2]], ends[corners[1]]), normal)
    const c = plus(a, b)
    bounds.aim(row0(normal, a, b, c), row1(normal, a, b, c), row2(normal, a, b, c))
    let startLow = splat(Infinity)
    let startHigh = splat(-Infinity)
    let endLow = startLow
    let endHigh = startHigh
    for (let slot = 0; slot < this.shape.vertexCount; slot++) {
      const start = bounds.levelOf(starts[this.vertices[slot]])
      const end = bounds.levelOf(ends[this.vertices[slot]])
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

  private fitPrisms(prisms: Prisms): void {
    for (let corner = 0; corner < 3 * LEAF_TRIANGLES; corner++)
      this.corners[corner] = this.vertices[this.shape.slotAt(corner)]
    prisms.fit(this.corners, this.mesh.starts, this.mesh.ends)
    this.hasPrisms = true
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
  view.hasBounds = view.hasPrisms = false
  for (let slot = 0; mesh.driven && slot < view.shape.vertexCount; slot++) {
    const particle = view.vertices[slot]
    mesh.starts[particle] = placeAt(mesh, particle, mesh.startTime)
    mesh.ends[particle] = placeAt(mesh, particle, mesh.endTime)
  }
  return view
}

/** Exact at either end of the step, so that one step begins where the last one ended. */
export function placeAt(obstacle: CollisionMesh, particle: i32, time: f32): v128 {
  const end = obstacle.body.positions[particle]
  return obstacle.moving ? plusTimes(times(end, splat(time)), obstacle.body.started[particle], splat(1 - time)) : end
}
