// A leaf unpacked for testing: the boxes around the paths of its triangles, vertices and edges, four to a batch.

import { Ints, Points } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import { dot3, max, min, plus, plusTimes, splat, times } from '../lib/lanes'
import { dot, fmax, unit } from '../lib/point'
import { lane0, lane1, lane2, maxLane, row0, row1, row2 } from '../lib/shuffles'
import { CollisionMesh } from '../records/collision-mesh'
import { LEAF_TRIANGLES, LEAF_VERTICES } from '../records/tree'
import { BoxBatch } from './box-batch'

let lowest: f32 = 0
let highest: f32 = 0

/** Its corners and batches follow it in memory. */
@unmanaged
export class LeafView {
  low: v128
  high: v128
  /** Around the triangles that had just moved. */
  movedLow: v128
  movedHigh: v128
  /** The leaf lies between `bottom` and `top` along this. Such a slab fits slanted cloth better than a box. */
  normal: v128
  bottom: f32
  top: f32
  /** The starts and ends of its vertices, as all x, all y and all z of each four. */
  corners: Points
  triangles: BoxBatch
  vertices: BoxBatch
  edges: BoxBatch
  end: BoxBatch
  firstEdge: i32
  /** Set by discs.ts, when it needs them. */
  planes: Points
  hasPlanes: bool
  /** Whether the leaf moved in this round; if not, its batches' `moved` lanes are stale. traverse.ts sets it. */
  changed: bool

  /** How far the paths of another leaf stay from its slab. `shift` takes this leaf into the other's frame. */
  clearanceOf(other: LeafView, shift: v128): f32 {
    other.measureAlong(this.normal)
    const level = dot(shift, this.normal)
    return fmax(lowest - level - this.top, this.bottom + level - highest)
  }

  /** Sets `lowest` and `highest`. */
  measureAlong(normal: v128): void {
    let low = splat(Infinity)
    let high = splat(-Infinity)
    for (let k = 0, rows = this.corners; k < LEAF_VERTICES / 2; k++, rows = rows.from(3)) {
      const levels = dot3(rows[0], rows[1], rows[2], lane0(normal), lane1(normal), lane2(normal))
      low = min(low, levels)
      high = max(high, levels)
    }
    lowest = -maxLane(f32x4.neg(low))
    highest = maxLane(high)
  }

  edgeAt(batch: BoxBatch, lane: i32): i32 {
    return (
      this.firstEdge + lane + 4 * i32((changetype<usize>(batch) - changetype<usize>(this.edges)) / offsetof<BoxBatch>())
    )
  }
}

const FIELD_BYTES: usize = (offsetof<LeafView>() + 15) & ~15
const HEADER_BYTES: usize = FIELD_BYTES + 2 * LEAF_VERTICES * 12 + LEAF_TRIANGLES * 20
export const LEAF_VIEW_BYTES: i32 = i32(
  HEADER_BYTES + ((4 * LEAF_TRIANGLES + LEAF_VERTICES) / 4) * offsetof<BoxBatch>(),
)

/** For a leaf whose place in the cache is in use. */
const spare: LeafView = changetype<LeafView>(memory.data(LEAF_VIEW_BYTES, 16))
const boxes: Points = changetype<Points>(memory.data(8 * 16, 16))

export function viewLeaf(mesh: CollisionMesh, leaf: i32, inUse: LeafView | null): LeafView {
  const entry = leaf & mesh.viewMask
  const view = changetype<LeafView>(mesh.views + entry * LEAF_VIEW_BYTES)
  if (mesh.viewLeaves[entry] === leaf) return view
  if (view === inUse) return unpack(mesh, leaf, spare)
  mesh.viewLeaves[entry] = leaf
  return unpack(mesh, leaf, view)
}

function unpack(mesh: CollisionMesh, index: i32, view: LeafView): LeafView {
  const surface = mesh.surface
  const leaf = surface.tree.leaf(index)
  const vertices = surface.tree.verticesOf(index)
  view.low = view.movedLow = splat(Infinity)
  view.high = view.movedHigh = splat(-Infinity)
  for (let k = 0; k < LEAF_VERTICES; k++) {
    const particle = vertices[k]
    if (mesh.driven) {
      mesh.starts[particle] = placeAt(mesh, particle, mesh.startTime)
      mesh.ends[particle] = placeAt(mesh, particle, mesh.endTime)
    }
    view.low = min(view.low, min(mesh.starts[particle], mesh.ends[particle]))
    view.high = max(view.high, max(mesh.starts[particle], mesh.ends[particle]))
  }
  fitSlab(mesh, index, view)
  const firstEdge = mesh.firstEdges[index]
  view.triangles = changetype<BoxBatch>(changetype<usize>(view) + HEADER_BYTES)
  view.firstEdge = firstEdge
  view.vertices = pack(
    mesh,
    view,
    surface.triangles.from(3 * leaf.firstTriangle),
    3,
    leaf.triangleCount,
    view.triangles,
  )
  view.edges = pack(mesh, view, vertices, 1, leaf.ownedVertices, view.vertices)
  view.end = pack(mesh, view, surface.ends.from(2 * firstEdge), 2, mesh.firstEdges[index + 1] - firstEdge, view.edges)
  return view
}

function fitSlab(mesh: CollisionMesh, index: i32, view: LeafView): void {
  const tree = mesh.surface.tree
  const leaf = tree.leaf(index)
  let rows = changetype<Points>(changetype<usize>(view) + FIELD_BYTES)
  view.corners = rows
  for (let k = 0; k < LEAF_VERTICES / 2; k++, rows = rows.from(3)) {
    const points = k & 1 ? mesh.ends : mesh.starts
    const four = tree.verticesOf(index).from(4 * (k >> 1))
    rows[0] = row0(points[four[0]], points[four[1]], points[four[2]], points[four[3]])
    rows[1] = row1(points[four[0]], points[four[1]], points[four[2]], points[four[3]])
    rows[2] = row2(points[four[0]], points[four[1]], points[four[2]], points[four[3]])
  }
  view.planes = rows
  view.hasPlanes = false
  let sum = splat(0)
  for (let t = leaf.firstTriangle; t < leaf.firstTriangle + leaf.triangleCount; t++) {
    sum = plus(sum, areaVector(mesh.ends, mesh.surface.triangles.from(3 * t)))
  }
  view.normal = unit(sum)
  view.measureAlong(view.normal)
  view.bottom = lowest
  view.top = highest
}

/** Exact at either end of the step, so that one step begins where the last one ended. */
export function placeAt(obstacle: CollisionMesh, particle: i32, time: f32): v128 {
  const end = obstacle.body.positions[particle]
  return obstacle.moving ? plusTimes(times(end, splat(time)), obstacle.body.started[particle], splat(1 - time)) : end
}

/** Returns the batch after the last that it wrote. */
function pack(mesh: CollisionMesh, view: LeafView, particles: Ints, arity: i32, count: i32, batch: BoxBatch): BoxBatch {
  const starts = mesh.starts
  const ends = mesh.ends
  for (let first = 0; first < count; first += 4, batch = batch.next) {
    const lanes = changetype<Ints>(changetype<usize>(batch) + offsetof<BoxBatch>('a'))
    for (let lane = 0; lane < 4; lane++) {
      let low = splat(Infinity)
      let high = splat(-Infinity)
      let moved = 0
      for (let k = 0; k < 3; k++) lanes[lane + 4 * k] = 0
      if (first + lane < count) {
        const own = particles.from(arity * (first + lane))
        const a = own[0]
        const b = own[arity >> 1]
        const c = own[arity - 1]
        lanes[lane] = a
        lanes[lane + 4] = b
        lanes[lane + 8] = c
        moved = mesh.moved[a] | mesh.moved[b] | mesh.moved[c]
        low = min(min(min(starts[a], ends[a]), min(starts[b], ends[b])), min(starts[c], ends[c]))
        high = max(max(max(starts[a], ends[a]), max(starts[b], ends[b])), max(starts[c], ends[c]))
      }
      if (moved) {
        view.movedLow = min(view.movedLow, low)
        view.movedHigh = max(view.movedHigh, high)
      }
      lanes[lane + 12] = moved
      boxes[lane] = low
      boxes[lane + 4] = high
    }
    batch.lowX = row0(boxes[0], boxes[1], boxes[2], boxes[3])
    batch.lowY = row1(boxes[0], boxes[1], boxes[2], boxes[3])
    batch.lowZ = row2(boxes[0], boxes[1], boxes[2], boxes[3])
    batch.highX = row0(boxes[4], boxes[5], boxes[6], boxes[7])
    batch.highY = row1(boxes[4], boxes[5], boxes[6], boxes[7])
    batch.highZ = row2(boxes[4], boxes[5], boxes[6], boxes[7])
  }
  return batch
}
