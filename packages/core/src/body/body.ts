import { AffineRecord, BodyRecord, NodeRecord, TreeRecord } from '../generated/records.js'
import { Frame } from '../math/frame.js'
import { bounds, type Coordinates } from '../math/points.js'
import { buildHierarchy } from '../spheres/build.js'
import { SphereSnapshot } from '../spheres/snapshot.js'
import type { SphereQuery, Vec3 } from '../types.js'
import { type Arena, POINT_BYTES, padded } from '../wasm/arena.js'

/** Origins lie on a grid of this many metres, so that moving one rounds as little as it can. */
const ORIGIN_GRID: number = 1 / 16
/** Metres, beyond its own size, that a body may drift before its origin follows. */
const MAX_DRIFT: number = 2

/**
 * Particles, the triangles over them and their hierarchy. They are kept about a local origin, because a 32-bit float
 * loses a substep's gravity some tens of metres from zero.
 */
export class Body extends BodyRecord {
  /** The depth of the deepest leaf. */
  readonly depth: number
  /** Room for a walk of the hierarchy. */
  readonly queue: number
  /** Particles, idle ones, and then bystanders: points that are carried along, and never simulated. */
  readonly pointCount: number
  private readonly arena: Arena
  private readonly bystanderCount: number
  private readonly map: AffineRecord
  private readonly vector: Float64Array = new Float64Array(3)
  private size: number = 0
  private snapshot: SphereSnapshot | undefined

  /** `points` and `bystanders` are in world space. */
  constructor(arena: Arena, triangles: Int32Array, points: Coordinates, bystanders: Coordinates = []) {
    super(arena.heap, arena.bytes(BodyRecord.bytes))
    const count = points.length / 3
    this.arena = arena
    this.bystanderCount = bystanders.length / 3
    this.pointCount = padded(count) + ((this.bystanderCount + 3) & ~3)
    this.count = count
    this.positions = arena.points(this.pointCount)
    this.started = arena.points(this.pointCount)
    this.previous = arena.points(padded(count))
    this.fitted = arena.points(padded(count))
    this.inverseMasses = arena.words(padded(count))
    this.touched = arena.words(padded(count))
    this.stamp = 1
    this.map = arena.record(AffineRecord)

    const { tree, depth, order } = buildHierarchy(arena, triangles, points)
    this.tree = tree.at
    this.depth = depth
    this.queue = arena.words(tree.nodeCount + 4)
    this.triangleCount = order.length
    this.triangles = arena.ints(inOrder(triangles, order, count))
    this.place(points, bystanders)
  }

  /** Puts the body at rest, at these places in world space. */
  place(points: Coordinates, bystanders: Coordinates = []): void {
    const { low, high, size } = bounds(points)
    // The point of the box that is nearest to zero keeps the most digits of the caller's own floats.
    const origin = low.map((least, axis) =>
      least === high[axis] ? least : onGrid(Math.max(least, Math.min(high[axis], 0))),
    )
    ;[this.originX, this.originY, this.originZ] = origin
    this.size = size
    this.writePoints(this.positions, points)
    this.writePoints(this.positions + POINT_BYTES * padded(this.count), bystanders)
    this.heap.copy(this.fitted, this.positions, POINT_BYTES * this.count)
    this.heap.kernels.fitTree(this.tree, this.fitted)
    this.halt()
    this.stamp++
  }

  /** Takes away all motion. */
  halt(): void {
    this.heap.copy(this.started, this.positions, POINT_BYTES * this.pointCount)
    this.heap.copy(this.previous, this.positions, POINT_BYTES * this.count)
    this.strayed = this.travel = 0
    this.refit()
  }

  /** Moves the body as a whole, with its velocities. */
  carry(motion: Frame): void {
    const { vector } = this
    this.readOrigin(vector)
    motion.apply(vector)
    this.originX = vector[0]
    this.originY = vector[1]
    this.originZ = vector[2]
    this.transform(motion, 0, 0, 0)
  }

  /** Brings the origin along if the body has drifted. Returns whether it did. */
  recentre(): boolean {
    const { f32 } = this.heap
    const at = this.positions >> 2
    if (Math.max(Math.abs(f32[at]), Math.abs(f32[at + 1]), Math.abs(f32[at + 2])) < this.size + MAX_DRIFT) return false
    const x = onGrid(f32[at])
    const y = onGrid(f32[at + 1])
    const z = onGrid(f32[at + 2])
    this.originX += x
    this.originY += y
    this.originZ += z
    this.transform(NO_TURN, -x, -y, -z)
    return true
  }

  /** Reads a particle's place in world space. */
  read(particle: number, out: Float64Array): void {
    this.readOrigin(out)
    for (let axis = 0; axis < 3; axis++) out[axis] += this.heap.f32[(this.positions >> 2) + 4 * particle + axis]
  }

  /** Writes a place in world space, in the body's frame, at an index of `heap.f32`. */
  write(index: number, place: Float64Array): void {
    const { f32 } = this.heap
    f32[index] = place[0] - this.originX
    f32[index + 1] = place[1] - this.originY
    f32[index + 2] = place[2] - this.originZ
  }

  /** Writes places in world space to an array of points. */
  writePoints(at: number, points: Coordinates): void {
    const { originX, originY, originZ } = this
    const { f32 } = this.heap
    for (let i = 0, index = at >> 2; i < points.length; i += 3, index += 4) {
      f32[index] = points[i] - originX
      f32[index + 1] = points[i + 1] - originY
      f32[index + 2] = points[i + 2] - originZ
    }
  }

  /** The middle of its box when the tree was last fitted, in its own frame. */
  centre(): Vec3 {
    const { heap } = this
    const { lowAt, highAt } = new NodeRecord(heap, new TreeRecord(heap, this.tree).nodes)
    const middle = (axis: number): number => (heap.f32[lowAt + axis] + heap.f32[highAt + axis]) / 2
    return [middle(0), middle(1), middle(2)]
  }

  spheres(depth: number, query: SphereQuery): Float32Array {
    this.snapshot ??= new SphereSnapshot(this.arena, this)
    return this.snapshot.read(depth, query)
  }

  private readOrigin(out: Float64Array): void {
    out[0] = this.originX
    out[1] = this.originY
    out[2] = this.originZ
  }

  private transform(turn: Frame, x: number, y: number, z: number): void {
    const { map, vector, count, bystanderCount } = this
    const { kernels } = this.heap
    for (let axis = 0; axis < 3; axis++) {
      vector.fill(0)[axis] = 1
      turn.turn(vector)
      map.setVector(map.xAt + 4 * axis, vector[0], vector[1], vector[2])
    }
    map.setVector(map.shiftAt, x, y, z)
    kernels.transformPoints(this.positions, count, map.at)
    kernels.transformPoints(this.started, count, map.at)
    kernels.transformPoints(this.previous, count, map.at)
    kernels.transformPoints(this.positions + POINT_BYTES * padded(count), bystanderCount, map.at)
    kernels.transformPoints(this.started + POINT_BYTES * padded(count), bystanderCount, map.at)
    this.refit()
    this.stamp++
  }

  private refit(): void {
    this.margin = 0
    this.heap.kernels.keepFitted(this.at, 1)
  }
}

const NO_TURN: Frame = /* @__PURE__ */ new Frame()

function onGrid(value: number): number {
  return Math.trunc(value / ORIGIN_GRID) * ORIGIN_GRID
}

/** The triangles in the order of the leaves, and then a batch of idle ones. */
function inOrder(triangles: Int32Array, order: Int32Array, idle: number): Int32Array {
  const sorted = new Int32Array(triangles.length + 12).fill(idle)
  for (let i = 0; i < order.length; i++) for (let k = 0; k < 3; k++) sorted[3 * i + k] = triangles[3 * order[i] + k]
  return sorted
}
