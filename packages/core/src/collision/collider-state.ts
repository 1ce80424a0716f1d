import type { Mover } from '../body/mover.js'
import { BOX, CAPSULE, CYLINDER, PLANE, PlacementRecord, ShapeRecord, SPHERE, TORUS } from '../generated/records.js'
import type { CheckedCollider, CheckedShape } from '../input/collider-options.js'
import type { CheckedMesh } from '../input/mesh.js'
import { Frame } from '../math/frame.js'
import type { Scene } from '../scene.js'
import type { Pose, Vec3 } from '../types.js'
import type { Arena } from '../wasm/arena.js'
import { Ball } from './ball.js'
import { Obstacle } from './obstacle.js'

/** Between steps its record stands still; `depart` and `arrive` enclose the step across which it moves. */
export class ColliderState {
  readonly arena: Arena
  readonly record: ShapeRecord
  /** Where it is, and where it ends the next step. */
  readonly reached: Frame
  readonly goal: Frame
  settings!: CheckedCollider
  /** The triangles of a mesh. */
  obstacle: Obstacle | undefined
  /** What moves a sphere that has a mass. */
  ball: Ball | undefined
  removed: boolean = false
  readonly from: PlacementRecord
  readonly to: PlacementRecord
  private reachedScale: Vec3

  constructor(arena: Arena, slot: number, settings: CheckedCollider, pose: Pose, mesh?: CheckedMesh) {
    this.arena = arena
    this.record = arena.record(ShapeRecord)
    this.from = arena.record(PlacementRecord)
    this.to = arena.record(PlacementRecord)
    this.record.slot = slot
    this.record.from = this.from.at
    this.record.to = this.to.at
    this.goal = new Frame().set(pose)
    this.reached = new Frame().set(pose)
    this.reachedScale = settings.scale
    this.configure(settings, mesh && this.buildObstacle(mesh))
    this.arrive()
  }

  /** Changes nothing yet, so that a bad mesh can be refused. */
  buildObstacle(mesh: CheckedMesh): Obstacle {
    return this.arena.attempt((arena) => new Obstacle(arena, mesh, this.record.slot))
  }

  /** `obstacle` comes with a new mesh shape. */
  configure(settings: CheckedCollider, obstacle?: Obstacle): void {
    const { record } = this
    const [kind, x = 0, y = 0, z = 0] = describe(settings.shape)
    if (obstacle || settings.shape.type !== 'mesh') {
      obstacle?.place(this.reached, this.reachedScale)
      this.obstacle?.arena.free()
      this.obstacle = obstacle
    }
    this.settings = settings
    record.kind = kind
    record.setVector(record.sizeAt, x, y, z)
    record.friction = settings.friction
    if (this.obstacle) this.obstacle.body.friction = settings.friction

    if (settings.mass === 0) this.ball?.arena.free()
    this.ball = settings.mass > 0 ? (this.ball ?? new Ball(this.arena.branch(), this)) : undefined
    this.ball?.weigh(settings.mass, x * Math.max(...settings.scale.map(Math.abs)))
  }

  /** Whether it comes near a mover in its present sweep. */
  approaches(mover: Mover): boolean {
    const { body } = mover
    const { kernels } = body.heap
    if (!this.obstacle) return kernels.approaches(body.at, this.record.at, body.queue) !== 0
    // A shell that had no mesh to meet has not been kept up.
    kernels.measureDrift(mover.needShell().at)
    return kernels.meshesNear(mover.needShell().at, this.obstacle.shell.at) !== 0
  }

  /** Sets out for the goal. Returns whether that is anywhere else, or in another shape. */
  depart(scene: Scene): boolean {
    const { obstacle } = this
    if (!obstacle) return !this.ball && this.sweep()
    if (!this.sweep() && !obstacle.deformed) {
      obstacle.rest()
      return false
    }
    const { upheavals } = obstacle.body
    obstacle.depart(this.goal, this.settings.scale)
    scene.upheavals += obstacle.body.upheavals - upheavals
    this.record.moving = 1
    return true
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
    if (this.record.moving) this.obstacle?.arrive()
    this.record.moving = 0
  }

  /** Stands at the goal, without passing what lies between. */
  jump(): void {
    this.arrive()
    this.obstacle?.place(this.reached, this.reachedScale)
    this.ball?.place()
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
function describe(shape: CheckedShape): number[] {
  switch (shape.type) {
    case 'mesh':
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
