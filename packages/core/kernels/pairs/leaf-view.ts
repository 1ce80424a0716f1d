// What a round has worked out about a leaf. It is kept until the leaf moves, and its dearer parts wait until needed.
import { Ints } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import { max, min, minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { cross, midpoint, unit } from '../lib/point'
import { row0, row1, row2 } from '../lib/shuffles'
import { CollisionMesh, LeafMesh } from '../records/collision-mesh'
import { SKIP_DISTANCE } from '../records/tolerances'
import { LEAF_TRIANGLES } from '../records/tree'
import { firstBatch, lastBatch, PRISMS_BYTES, Prisms } from './prisms'
import { Slabs } from './slabs'

/** A mesh with more leaves shares its prisms among them: they are large, and a few stay in the processor's cache. */
export const MAX_PRISMS: i32 = 256

const BOUNDS_AT: i32 = 64
export const LEAF_VIEW_BYTES: i32 = BOUNDS_AT + i32(offsetof<Slabs>())

/** Its bounds follow it in memory. */
@unmanaged
export class LeafView {
  /** The middle and the half sides of a box around the moves of its vertices. */
  move: v128
  spread: v128
  mesh: CollisionMesh
  shape: LeafMesh
  /** The particle in each slot. */
  vertices: Ints
  /** The mesh's serial when it was made. */
  serial: i32
  prismsEntry: u8
  hasBounds: bool
  /** The triangles whose prisms are fitted. */
  prismsFor: u8

  /** Slabs around the whole leaf: along its mean plane, along two sides of its first triangle, and the first again. */
  get bounds(): Slabs {
    const bounds = changetype<Slabs>(changetype<usize>(this) + BOUNDS_AT)
    if (!this.hasBounds) this.fitBounds(bounds)
    return bounds
  }

  /** The prisms of at least some triangles. They last until those of another leaf are asked for. */
  prismsOf(triangles: i32): Prisms {
    const prisms = changetype<Prisms>(this.mesh.prisms + i32(this.prismsEntry) * PRISMS_BYTES)
    const fitted = prisms.owner === changetype<usize>(this) ? i32(this.prismsFor) : 0
    if (triangles & ~fitted) this.fitPrisms(prisms, triangles & ~fitted, fitted)
    return prisms
  }

  /** The sides that end in a particle. */
  sidesAt(particle: i32): i32 {
    const wanted = i32x4.splat(particle)
    const first = i16x8.narrow_i32x4_s(i32x4.eq(this.vertices.four(0), wanted), i32x4.eq(this.vertices.four(4), wanted))
    const last = i16x8.narrow_i32x4_s(i32x4.eq(this.vertices.four(8), wanted), splat(0))
    const slots = i8x16.bitmask(i8x16.narrow_i16x8_s(first, last))
    return this.shape.sidesAt[ctz(slots) & 15] & -i32(slots !== 0)
  }

  particleAt(corner: i32): i32 {
    return this.vertices[this.shape.slotAt(corner)]
  }

  private fitPrisms(prisms: Prisms, missing: i32, fitted: i32): void {
    const mesh = this.mesh
    for (let batch = firstBatch(missing); batch <= lastBatch(missing); batch++) {
      prisms.fit(batch, mesh.surface.triangles.from(3 * (this.shape.firstTriangle + 4 * batch)), mesh.starts, mesh.ends)
      fitted |= 15 << (4 * batch)
    }
    prisms.owner = changetype<usize>(this)
    this.prismsFor = u8(fitted)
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
    bounds.aim(row0(normal, a, b, normal), row1(normal, a, b, normal), row2(normal, a, b, normal))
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

export function viewLeaf(mesh: CollisionMesh, leaf: i32): LeafView {
  const view = viewAt(mesh, leaf)
  return view.serial === mesh.serial ? view : makeView(mesh, leaf, view)
}

export function dropView(mesh: CollisionMesh, leaf: i32): void {
  viewAt(mesh, leaf).serial = 0
}

function viewAt(mesh: CollisionMesh, leaf: i32): LeafView {
  return changetype<LeafView>(mesh.views + leaf * LEAF_VIEW_BYTES)
}

function makeView(mesh: CollisionMesh, leaf: i32, view: LeafView): LeafView {
  view.mesh = mesh
  view.serial = mesh.serial
  view.shape = mesh.leafMesh(leaf)
  view.vertices = mesh.surface.tree.verticesOf(leaf)
  view.prismsEntry = u8(leaf & (MAX_PRISMS - 1))
  view.hasBounds = false
  view.prismsFor = 0
  let low = splat(Infinity)
  let high = splat(-Infinity)
  for (let slot = view.shape.vertexCount - 1; slot >= 0; slot--) {
    const particle = view.vertices[slot]
    if (mesh.driven) {
      mesh.starts[particle] = placeAt(mesh, particle, mesh.startTime)
      mesh.ends[particle] = placeAt(mesh, particle, mesh.endTime)
    }
    const move = minus(mesh.ends[particle], mesh.starts[particle])
    low = min(low, move)
    high = max(high, move)
  }
  view.move = midpoint(low, high)
  // A view is kept while its particles stay within SKIP_DISTANCE of their starts.
  view.spread = plus(minus(high, view.move), splat(mesh.driven ? 0 : 2 * SKIP_DISTANCE * mesh.gap))
  return view
}

/** Exact at either end of the step, so that one step begins where the last one ended. */
function placeAt(obstacle: CollisionMesh, particle: i32, time: f32): v128 {
  const end = obstacle.body.positions[particle]
  return obstacle.moving ? plusTimes(times(end, splat(time)), obstacle.body.started[particle], splat(1 - time)) : end
}
