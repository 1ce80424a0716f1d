import {
  AffineRecord,
  BodyRecord,
  MENDING_SUBSTEPS,
  NodeRecord,
  type SurfaceRecord,
  TOUCH_BYTES,
  TreeRecord,
} from '../generated/records.js'
import { writeTurn } from '../math/affine.js'
import type { Box } from '../math/box.js'
import { Frame } from '../math/frame.js'
import type { WeldedMesh } from '../mesh/welded-mesh.js'
import type { SphereQuery, Vec3 } from '../types.js'
import { type Arena, POINT_BYTES, padded } from '../wasm/arena.js'
import { SphereSnapshot } from './sphere-snapshot.js'

/** An origin moves by multiples of this many metres, which rounds as little as it can. */
const ORIGIN_GRID: number = 1 / 16
/** Metres, beyond its own size, that a body may drift before its origin follows. */
const MAX_DRIFT: number = 2
/** A sliver is shorter than this share of the short side of a cell. */
const SLIVER: number = 0.5
/** Seconds for which cloth may keep the speed of something that has stopped. */
const DRIVE_MEMORY: number = 0.5
const NO_TURN: Frame = /* @__PURE__ */ new Frame()

/** Moving particles, the triangles over them and their hierarchy. Only its own methods and the kernels change it. */
export type Body = Readonly<WritableBody>

export function createBody(arena: Arena, mesh: WeldedMesh, slot: number, capacity?: number): Body {
  return new WritableBody(arena, mesh, slot, capacity)
}

/** Its particles lie about a local origin, which follows them. */
class WritableBody extends BodyRecord {
  /** The triangles that are simulated now. */
  surface: SurfaceRecord
  /** Holds what is built on that surface, and goes with it. */
  surfaceArena: Arena
  readonly hierarchy: TreeRecord
  /** Room for a walk of the hierarchy. */
  queue: number = 0
  /** The most particles that it can have. */
  readonly capacity: number
  /** Rises whenever it jumps or changes, so that what was known of its contacts no longer holds. */
  epoch: number = 0
  /** Metres: the short side of a cell. A ball has its radius. */
  shortSide: number = Number.NaN
  /** More arrays with a point for each particle, which go wherever the body is carried. */
  extraBuffers: readonly number[] = []
  private readonly mesh: WeldedMesh
  private readonly map: AffineRecord
  private readonly vector: Float64Array = new Float64Array(3)
  private snapshot: SphereSnapshot | undefined

  constructor(arena: Arena, mesh: WeldedMesh, slot: number, capacity: number = mesh.surface.particleCount) {
    super(arena.heap, arena.bytes(BodyRecord.bytes))
    const { surface } = mesh
    const room = padded(capacity)
    this.capacity = capacity
    this.slot = slot
    this.mesh = mesh
    this.positions = arena.points(room)
    this.started = arena.points(room)
    this.previous = arena.points(room)
    this.fitted = arena.points(room)
    this.inverseMasses = arena.words(room)
    this.touched = arena.words(room)
    this.map = arena.record(AffineRecord)
    this.pinnedSplits = arena.words(capacity - surface.particleCount)
    this.hierarchy = new TreeRecord(arena.heap, surface.tree)
    this.surface = surface
    this.surfaceArena = arena.branch()
    this.pointAtSurface()
    this.reset()
  }

  /** `cell` is the typical length of an edge. */
  setMaterial(thickness: number, friction: number, cell: number): void {
    this.thickness = thickness
    this.friction = friction
    this.cell = cell
    this.sliver = SLIVER * cell * this.mesh.surface.narrowness
    this.shortSide = cell * (this.mesh.surface.narrowness || 1)
  }

  setTethers(tethers: number, slack: number): void {
    this.tethers = tethers
    this.slack = slack
  }

  /** Gives contacts their memory of each particle, which an obstacle does not need. */
  addTouches(arena: Arena): void {
    this.touches = arena.bytes(padded(this.capacity) * TOUCH_BYTES)
    this.predicted = arena.points(padded(this.capacity))
    this.scaledParticles = arena.words(this.capacity)
    // A `Touch` starts as zeros, which then lie in the past.
    this.serial = 8
  }

  /** `freeSpeed` is the m/s that gravity and the wind can give a particle. */
  setSpeedLimit(freeSpeed: number, timeStep: number): void {
    this.freeSpeed = freeSpeed
    this.driveRetention = Math.exp(-timeStep / DRIVE_MEMORY)
  }

  /** Has contacts note their pushes for the rest of this substep. */
  noteStrained(): void {
    this.strained = 1
  }

  /** Notes that particles have been moved without their neighbours: see kernels/strain/energy.ts. */
  noteCorrection(): void {
    this.correctedAt = this.serial
    this.mendedBy = this.serial + MENDING_SUBSTEPS
  }

  setExhausted(exhausted: boolean): void {
    this.exhausted = Number(exhausted)
  }

  setLeeway(leeway: number): void {
    this.leeway = leeway
  }

  setExtraBuffers(buffers: readonly number[]): void {
    this.extraBuffers = buffers
  }

  setOrigin(origin: ArrayLike<number>): void {
    this.originX = origin[0]
    this.originY = origin[1]
    this.originZ = origin[2]
  }

  /** Keeps its velocities. */
  setSubstep(timeStep: number, substeps: number): void {
    const substep = Math.fround(timeStep / substeps)
    if (substep === this.substep) return
    // Stiffer springs take back at once what softer ones had given.
    if (substep < this.substep) this.noteCorrection()
    this.heap.kernels.changeSubstep(this.at, substep)
  }

  /** Starts a step that the kernels do not count. The stamp tells one step's touches from the next one's. */
  nextStamp(): void {
    this.stamp++
  }

  nextEpoch(): void {
    this.epoch++
  }

  /** Takes another surface, to which its particles have been moved over. */
  adopt(surface: SurfaceRecord, arena: Arena): void {
    this.surfaceArena.free()
    this.surfaceArena = arena
    this.surface = surface
    this.pointAtSurface()
    for (const points of [this.started, this.fitted])
      this.heap.copy(points, this.positions, POINT_BYTES * padded(this.count))
    this.heap.kernels.fitTree(this.tree, this.positions)
    this.keepFitted()
    this.noteCorrection()
    this.stamp++
    this.epoch++
  }

  /** Puts the body in its rest shape, at rest, where its mesh was given. */
  reset(): void {
    const { input } = this.mesh
    this.setOrigin([input.originX, input.originY, input.originZ])
    this.place(this.surface.rest)
  }

  /** Puts its particles at some points, at rest. */
  place(points: number): void {
    this.heap.copy(this.positions, points, POINT_BYTES * this.count)
    this.heap.kernels.fitTree(this.tree, this.positions)
    this.halt()
    this.stamp++
    this.epoch++
  }

  /** Makes its last step one in which it stood still. */
  stop(): void {
    this.heap.copy(this.started, this.positions, POINT_BYTES * this.count)
  }

  /** Exchanges where its particles are with where they were a substep ago. */
  swapEnds(): void {
    this.heap.kernels.swapPoints(this.positions, this.previous, this.count)
  }

  /** Takes away all motion. */
  halt(): void {
    this.stop()
    this.heap.copy(this.previous, this.positions, POINT_BYTES * this.count)
    this.travel = this.drift = 0
    this.refit()
  }

  /** Moves the body as a whole, with its velocities. */
  carry(motion: Frame): void {
    const { vector } = this
    this.readOrigin(vector)
    motion.apply(vector)
    this.setOrigin(vector)
    this.transform(motion, 0, 0, 0)
  }

  /** Notes that its particles have been put somewhere else. */
  noteJump(): void {
    this.refit()
    this.stamp++
    this.epoch++
  }

  /** Brings the origin along if the body has drifted. Returns whether it did. */
  recentre(): boolean {
    const { f32 } = this.heap
    const at = this.positions >> 2
    if (Math.max(Math.abs(f32[at]), Math.abs(f32[at + 1]), Math.abs(f32[at + 2])) < this.mesh.input.size + MAX_DRIFT)
      return false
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

  /** Reads into world space a low and a high corner in the body's frame, at an index of `heap.f32`. */
  readBox(index: number, box: Box): void {
    const { vector } = this
    const { f32 } = this.heap
    this.readOrigin(vector)
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = vector[axis] + f32[index + axis]
      box[axis + 3] = vector[axis] + f32[index + 4 + axis]
    }
  }

  /** The reverse, for a box that is some metres smaller on every side. */
  writeBox(index: number, box: Box, inset: number): void {
    const { vector } = this
    const { f32 } = this.heap
    this.readOrigin(vector)
    for (let axis = 0; axis < 3; axis++) {
      f32[index + axis] = box[axis] + inset - vector[axis]
      f32[index + 4 + axis] = box[axis + 3] - inset - vector[axis]
    }
  }

  /** The middle of its box when the tree was last fitted, in its own frame. */
  centre(): Vec3 {
    const { heap } = this
    const { lowAt, highAt } = new NodeRecord(heap, this.hierarchy.nodes)
    const middle = (axis: number): number => (heap.f32[lowAt + axis] + heap.f32[highAt + axis]) / 2
    return [middle(0), middle(1), middle(2)]
  }

  spheres(depth: number, query: SphereQuery = {}, points: number = this.positions): Float32Array {
    this.snapshot ??= new SphereSnapshot(this.surfaceArena, this)
    return this.snapshot.read(depth, query, points)
  }

  private pointAtSurface(): void {
    const { surface } = this
    this.count = surface.particleCount
    this.baseCount = surface.baseCount
    this.splits = surface.splits
    this.triangleCount = surface.triangleCount
    this.triangles = surface.triangles
    this.tree = this.hierarchy.at = surface.tree
    this.queue = this.surfaceArena.words(this.hierarchy.nodeCount + 4)
    this.snapshot = undefined
  }

  private readOrigin(out: Float64Array): void {
    out[0] = this.originX
    out[1] = this.originY
    out[2] = this.originZ
  }

  private transform(turn: Frame, x: number, y: number, z: number): void {
    const { map, count } = this
    const { kernels } = this.heap
    writeTurn(map, turn)
    map.setVector(map.shiftAt, x, y, z)
    kernels.transformPoints(this.positions, count, map.at)
    kernels.transformPoints(this.started, count, map.at)
    kernels.transformPoints(this.previous, count, map.at)
    for (const points of this.extraBuffers) kernels.transformPoints(points, count, map.at)
    this.noteJump()
  }

  /** Whoever walks its tree after it has moved calls this first. */
  keepFitted(substeps: number = 1): void {
    this.heap.kernels.keepFitted(this.at, substeps)
  }

  private refit(): void {
    this.margin = 0
    this.keepFitted()
  }
}

function onGrid(value: number): number {
  return Math.trunc(value / ORIGIN_GRID) * ORIGIN_GRID
}
