import type { HairRecord } from '../../generated/hair-records.js'
import type { BodyRecord } from '../../generated/records.js'
import { Frame } from '../../math/frame.js'
import { isJump } from '../../math/jump.js'

/** The cosine of half a quarter turn. A head that turns more in a step has jumped. */
const JUMP_ALIGNMENT: number = Math.SQRT1_2
/** The hair's origin follows once the head is this many times the hair's reach from it. */
const MAX_DRIFT: number = 3

/** The pose that the roots are fixed to, and its motion through a step. */
export class Head {
  /** Where it is, and where it ends the next step. */
  readonly reached: Frame
  readonly goal: Frame
  private readonly now: Frame = new Frame()
  private readonly point: Float64Array = new Float64Array(3)
  private readonly pivot: Float64Array
  private readonly record: HairRecord
  private readonly body: BodyRecord

  constructor(pose: Frame, pivot: Float64Array, record: HairRecord, body: BodyRecord) {
    this.reached = new Frame().copy(pose)
    this.goal = new Frame().copy(pose)
    this.pivot = pivot
    this.record = record
    this.body = body
    this.recentre()
  }

  get moving(): boolean {
    return !this.goal.equals(this.reached)
  }

  /** Whether the hair has lost precision, by its distance from its origin. */
  get drifted(): boolean {
    const { heap, shiftAt, reach } = this.record
    return (
      Math.abs(heap.f32[shiftAt]) + Math.abs(heap.f32[shiftAt + 1]) + Math.abs(heap.f32[shiftAt + 2]) >
      MAX_DRIFT * reach
    )
  }

  jumps({ timeStep }: { timeStep: number }): boolean {
    let square = 0
    for (let i = 0; i < 3; i++) square += (this.goal.position[i] - this.reached.position[i]) ** 2
    let alignment = 0
    for (let i = 0; i < 4; i++) alignment += this.goal.quaternion[i] * this.reached.quaternion[i]
    // Of the two quaternions of a turn, the nearer one gives the short way round.
    if (alignment < 0) for (let i = 0; i < 4; i++) this.reached.quaternion[i] *= -1
    return isJump(Math.sqrt(square), timeStep) || Math.abs(alignment) < JUMP_ALIGNMENT
  }

  /** Writes the pose at which a substep ends. */
  advance(substep: number, substeps: number): void {
    const { goal, now, reached } = this
    const share = (substep + 1) / substeps
    for (let i = 0; i < 3; i++) now.position[i] = reached.position[i] + share * (goal.position[i] - reached.position[i])
    for (let i = 0; i < 4; i++)
      now.quaternion[i] = reached.quaternion[i] + share * (goal.quaternion[i] - reached.quaternion[i])
    this.locate(now.normalize())
    this.write(now)
  }

  /** Puts the origin among the roots, where the head has reached. The pose that it had becomes the starting pose. */
  recentre(): void {
    const { body, point, record } = this
    record.heap.f32.copyWithin(record.startTurnAt, record.turnAt, record.turnAt + 8)
    this.locate(this.reached)
    body.originX = point[0]
    body.originY = point[1]
    body.originZ = point[2]
    this.write(this.reached)
  }

  private locate(pose: Frame): void {
    for (let i = 0; i < 3; i++) this.point[i] = this.pivot[i]
    pose.apply(this.point)
  }

  private write(pose: Frame): void {
    const { body, point, record } = this
    const { f32 } = record.heap
    for (let i = 0; i < 4; i++) f32[record.turnAt + i] = pose.quaternion[i]
    f32[record.shiftAt] = point[0] - body.originX
    f32[record.shiftAt + 1] = point[1] - body.originY
    f32[record.shiftAt + 2] = point[2] - body.originZ
  }
}
