import type { Body } from '../body/body.js'
import { type DrawingRecord, SkinRecord } from '../generated/records.js'
import type { SkinSettings } from '../input/skin-options.js'
import type { WorldSettings } from '../input/world-options.js'
import { bestFit } from '../math/best-fit.js'
import type { Frame } from '../math/frame.js'
import type { Bond } from '../mesh/bond.js'
import { JUMP_SPEED } from '../springs/pin-group.js'
import type { Pins } from '../springs/pins.js'
import { type Arena, POINT_BYTES, padded } from '../wasm/arena.js'

/** m/s. No limb gains this much speed between two poses, so a target that does has been cut to another place. */
const SUDDEN_SPEED: number = 8

/** The animation that a cloth follows. */
export class Skin extends SkinRecord {
  private readonly arena: Arena
  private readonly body: Body
  private readonly bond: Bond
  /** The `leap` of the pose before the last. */
  private lastLeap: number = 0

  constructor(arena: Arena, body: Body, bond: Bond) {
    super(arena.heap, arena.bytes(SkinRecord.bytes))
    const room = padded(body.capacity)
    this.arena = arena
    this.body = body
    this.bond = bond
    this.given = arena.bytes(8 * 3 * bond.vertexCount)
    this.sources = arena.ints(bond.sources)
    this.weights = arena.floats(bond.weights)
    for (const points of ['from', 'to', 'goal', 'normals', 'shown'] as const) this[points] = arena.points(room)
    this.maxDistances = arena.words(room)
    this.limits = arena.words(room)
    body.luggage = [this.from, this.to, this.goal]
    this.standAt(body.positions)
  }

  configure({ backstop, blend }: SkinSettings): void {
    this.backstop = backstop
    this.blend = blend
  }

  /** Takes a distance for each input vertex, and returns the particles that it then holds. `fit` has to follow. */
  limit(maxDistance: Float32Array): Int32Array {
    const distances = this.bond.spread(maxDistance)
    this.heap.f32.set(distances, this.maxDistances >> 2)
    return Int32Array.from(distances.keys()).filter((particle) => distances[particle] === 0)
  }

  free(): void {
    this.body.luggage = []
    this.arena.free()
  }

  fit(): void {
    this.heap.kernels.fitSkin(this.body.at, this.at)
  }

  /** Takes xyz for each input vertex as the next step's targets. */
  follow(positions: ArrayLike<number>): void {
    this.heap.f64.set(positions, this.given >> 3)
    this.gather()
  }

  /** Whether the way to those is too long, or too sudden, to be a motion. Ask once for each pose. */
  jumps(world: WorldSettings): boolean {
    const { lastLeap, leap } = this
    this.lastLeap = leap
    return leap > JUMP_SPEED * world.timeStep || leap - lastLeap > SUDDEN_SPEED * world.timeStep
  }

  /** The rigid motion, in world space, that best takes the targets to their goal. */
  findMotion(): Frame {
    const { baseCount, originX, originY, originZ } = this.body
    const motion = bestFit(this.heap.floats(this.to, 4 * baseCount), this.heap.floats(this.goal, 4 * baseCount))
    const origin = Float64Array.of(originX, originY, originZ)
    const turned = origin.slice()
    motion.turn(turned)
    for (let axis = 0; axis < 3; axis++) motion.position[axis] += origin[axis] - turned[axis]
    return motion
  }

  /** Ends a jump, once the body has been carried most of the way. */
  land(): void {
    this.gather()
    this.heap.kernels.landSkin(this.body.at, this.at)
    this.body.jolt()
  }

  /** Makes some points the targets, and has them stand still. */
  standAt(points: number): void {
    for (const targets of this.body.luggage) this.heap.copy(targets, points, POINT_BYTES * this.body.count)
    this.leap = 0
  }

  aim(pins: Pins, substeps: number): void {
    this.heap.kernels.aimSkin(this.body.at, this.at, pins.record.at, pins.firstHeld, substeps)
  }

  solve(substep: number, substeps: number): void {
    this.heap.kernels.solveSkin(this.body.at, this.at, substep, substeps)
  }

  /** The points to draw, or 0 if they are the body's own. */
  show(drawing: DrawingRecord, animated?: ArrayLike<number>): number {
    const { body, heap } = this
    if (!animated && this.blend === 1) return 0
    if (animated) {
      heap.f64.set(animated, this.given >> 3)
      heap.kernels.gatherTargets(body.at, this.at, this.shown)
    }
    heap.kernels.showSkin(body.at, this.at, drawing.at, animated ? 1 : 0)
    return this.shown
  }

  private gather(): void {
    this.heap.kernels.gatherTargets(this.body.at, this.at, this.goal)
    this.heap.kernels.measureLeap(this.body.at, this.at)
  }
}
