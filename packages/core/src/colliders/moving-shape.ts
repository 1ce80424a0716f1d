import type { Mover } from '../body/mover.js'
import { PlacementRecord, ShapeRecord } from '../generated/records.js'
import { Frame } from '../math/frame.js'
import type { PoseLike, Vec3 } from '../types.js'
import type { Arena } from '../wasm/arena.js'
import type { CheckedCollider } from './options.js'

/** A collider's shape and its way through a step. Between steps its record stands still. */
export class MovingShape {
  readonly record: ShapeRecord
  readonly slot: number
  /** Where it is, and where it ends the next step. */
  readonly reached: Frame
  readonly goal: Frame
  readonly from: PlacementRecord
  readonly to: PlacementRecord
  settings: CheckedCollider
  protected reachedScale: Vec3

  constructor(arena: Arena, slot: number, settings: CheckedCollider, pose: PoseLike) {
    this.record = arena.record(ShapeRecord)
    this.from = arena.record(PlacementRecord)
    this.to = arena.record(PlacementRecord)
    this.record.slot = this.slot = slot
    this.record.from = this.from.at
    this.record.to = this.to.at
    this.goal = new Frame().set(pose)
    this.reached = new Frame().set(pose)
    this.reachedScale = settings.scale
    this.settings = settings
  }

  /** Whether it comes near a mover in its present sweep. */
  approaches({ body }: Mover): boolean {
    return body.heap.kernels.approaches(body.at, this.record.at, body.queue) !== 0
  }

  /** Writes the way to the goal into its record. Returns whether there is any. */
  sweep(): boolean {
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
  const { quaternionAt, scaleAt } = record
  for (let i = 0; i < 4; i++) f32[quaternionAt + i] = turnSign * frame.quaternion[i]
  for (let i = 0; i < 3; i++) f32[scaleAt + i] = scale[i] * signs[i] < 0 ? -scale[i] : scale[i]
  record.x = frame.position[0]
  record.y = frame.position[1]
  record.z = frame.position[2]
}
