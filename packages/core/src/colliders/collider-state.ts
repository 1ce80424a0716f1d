import type { Mover } from '../body/mover.js'
import { BOX, CAPSULE, CYLINDER, PLANE, SPHERE, TORUS } from '../generated/records.js'
import type { CheckedMesh } from '../input/mesh.js'
import type { Pose } from '../types.js'
import type { Arena } from '../wasm/arena.js'
import { Ball } from './ball.js'
import { MovingShape } from './moving-shape.js'
import { Obstacle } from './obstacle.js'
import type { CheckedCollider, CheckedShape } from './options.js'

/** A collider of any kind. `depart` and `arrive` enclose the step across which it moves. */
export class ColliderState extends MovingShape {
  readonly arena: Arena
  /** The triangles of a mesh. */
  obstacle: Obstacle | undefined
  /** What moves a sphere that has a mass. */
  ball: Ball | undefined

  constructor(arena: Arena, slot: number, settings: CheckedCollider, pose: Pose, mesh?: CheckedMesh) {
    super(arena, slot, settings, pose)
    this.arena = arena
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
    this.obstacle?.body.setMaterial(0, settings.friction, 0)

    if (settings.mass === 0) this.ball?.arena.free()
    this.ball = settings.mass > 0 ? (this.ball ?? new Ball(this.arena.branch(), this)) : undefined
    this.ball?.weigh(settings.mass, x * Math.max(...settings.scale.map(Math.abs)))
  }

  override approaches(mover: Mover): boolean {
    if (!this.obstacle) return super.approaches(mover)
    const { at, heap } = mover.needCollisionMesh()
    // Its boxes are not kept up while it has no mesh to meet.
    heap.kernels.measureDrift(at)
    return heap.kernels.meshesNear(at, this.obstacle.collisionMesh.at) !== 0
  }

  /** Sets out for the goal. Returns whether that is anywhere else, or in another shape. */
  depart(): boolean {
    const { obstacle } = this
    if (!obstacle) return !this.ball && this.sweep()
    if (!this.sweep() && !obstacle.deformed) {
      obstacle.rest()
      return false
    }
    obstacle.depart(this.goal, this.settings.scale)
    this.record.moving = 1
    return true
  }

  override arrive(): void {
    if (this.record.moving) this.obstacle?.arrive()
    super.arrive()
  }

  /** Stands at the goal, without passing what lies between. */
  jump(): void {
    this.arrive()
    this.obstacle?.place(this.reached, this.reachedScale)
    this.ball?.place()
  }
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
