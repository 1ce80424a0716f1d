import { BOX, CAPSULE, CYLINDER, PLANE, PlacementRecord, ShapeRecord, SPHERE, TORUS } from '../generated/records.js'
import type { CheckedCollider } from '../input/collider-options.js'
import { Frame } from '../math/frame.js'
import type { Pose, Shape, Vec3 } from '../types.js'
import type { Arena } from '../wasm/arena.js'

/** An obstacle. Between steps its record stands still; `depart` and `arrive` enclose the step across which it moves. */
export class ColliderState {
  readonly arena: Arena
  readonly record: ShapeRecord
  /** Where it is, and where it ends the next step. */
  readonly reached: Frame
  readonly goal: Frame
  settings!: CheckedCollider
  removed: boolean = false
  private readonly from: PlacementRecord
  private readonly to: PlacementRecord
  private reachedScale: Vec3

  constructor(arena: Arena, settings: CheckedCollider, pose: Pose) {
    this.arena = arena
    this.record = arena.record(ShapeRecord)
    this.from = arena.record(PlacementRecord)
    this.to = arena.record(PlacementRecord)
    this.record.from = this.from.at
    this.record.to = this.to.at
    this.goal = new Frame().set(pose)
    this.reached = new Frame()
    this.reachedScale = settings.scale
    this.configure(settings)
    this.arrive()
  }

  configure(settings: CheckedCollider): void {
    const { record } = this
    const [kind, x = 0, y = 0, z = 0] = describe(settings.shape)
    this.settings = settings
    record.kind = kind
    record.setVector(record.sizeAt, x, y, z)
    record.friction = settings.friction
  }

  /** Sets out for the goal. Returns whether that is anywhere else. */
  depart(): boolean {
    const { goal, reached, reachedScale } = this
    const { scale } = this.settings
    const rescaled = scale[0] !== reachedScale[0] || scale[1] !== reachedScale[1] || scale[2] !== reachedScale[2]
    if (!rescaled && goal.equals(reached)) return false
    // Of the two quaternions of a turn, the nearer one gives the short way round.
    let alignment = 0
    for (let i = 0; i < 4; i++) alignment += goal.quaternion[i] * reached.quaternion[i]
    writePlacement(this.from, reached, reachedScale, alignment < 0 ? -1 : 1, scale)
    writePlacement(this.to, goal, scale, 1, scale)
    this.record.moving = 1
    return true
  }

  /** Stands at the goal. */
  arrive(): void {
    const { scale } = this.settings
    this.reached.copy(this.goal)
    this.reachedScale = scale
    writePlacement(this.from, this.goal, scale, 1, scale)
    writePlacement(this.to, this.goal, scale, 1, scale)
    this.record.moving = 0
  }
}

/** A scale takes the signs of `signs`: one that changed sign on the way would pass through zero. */
function writePlacement(record: PlacementRecord, frame: Frame, scale: Vec3, turnSign: number, signs: Vec3): void {
  const { f32 } = record.heap
  for (let i = 0; i < 4; i++) f32[record.quaternionAt + i] = turnSign * frame.quaternion[i]
  for (let i = 0; i < 3; i++) f32[record.scaleAt + i] = Math.abs(scale[i]) * Math.sign(signs[i])
  record.x = frame.position[0]
  record.y = frame.position[1]
  record.z = frame.position[2]
}

/** The kind and size of a shape, as kernels/records/shape.ts has them. */
function describe(shape: Shape): number[] {
  switch (shape.type) {
    case 'plane':
      return [PLANE]
    case 'sphere':
      return [SPHERE, shape.radius]
    case 'box':
      return [BOX, ...shape.size.map((side) => side / 2)]
    case 'capsule':
      return [CAPSULE, shape.radius, shape.length / 2]
    case 'cylinder':
      return [CYLINDER, shape.radius, shape.height / 2, shape.radiusTop ?? shape.radius]
    case 'torus':
      return [TORUS, shape.radius, shape.tube]
  }
}
