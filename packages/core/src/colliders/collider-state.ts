import type { Mover } from '../body/mover.js'
import { BOX, BROAD_PHASE_SLACK, CAPSULE, CYLINDER, PLANE, SPHERE, TORUS } from '../generated/records.js'
import type { CheckedMesh } from '../input/mesh.js'
import { type Box, boxesOverlap, newBox, Padding, padBox } from '../math/box.js'
import type { PoseLike } from '../types.js'
import type { Arena } from '../wasm/arena.js'
import { Ball } from './ball.js'
import { measureShape, planeOverlaps } from './bounds.js'
import { MovingShape } from './moving-shape.js'
import { Obstacle } from './obstacle.js'
import type { CheckedCollider, CheckedShape } from './options.js'

const nearBox: Box = /* @__PURE__ */ newBox()
const padding: Padding = /* @__PURE__ */ new Padding()

/** A collider of any kind. `depart` and `arrive` enclose the step across which it moves. */
export class ColliderState extends MovingShape {
  readonly arena: Arena
  /** The triangles of a mesh. */
  obstacle: Obstacle | undefined
  /** What moves a sphere that has a mass. */
  ball: Ball | undefined
  /** Around its way through this step, unless it is a ball. */
  readonly bounds: Box = newBox()
  /** Metres that any point of it moves in this step, at most. */
  travel: number = 0
  /** Whether it is a plane. */
  unbounded: boolean = false

  constructor(arena: Arena, slot: number, settings: CheckedCollider, pose: PoseLike, mesh?: CheckedMesh) {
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
    this.unbounded = settings.shape.type === 'plane'
    record.kind = kind
    record.setVector(record.sizeAt, x, y, z)
    record.friction = settings.friction
    record.yields = Number(settings.mass > 0)
    this.obstacle?.body.setMaterial(0, settings.friction, 0)

    if (settings.mass === 0) this.ball?.arena.free()
    this.ball = settings.mass > 0 ? (this.ball ?? new Ball(this.arena.branch(), this)) : undefined
    this.ball?.weigh(settings.mass, x * Math.max(...settings.scale.map(Math.abs)))
  }

  /** Sets `bounds` and `travel`. */
  measure(): void {
    const { obstacle } = this
    if (obstacle) {
      obstacle.body.readBox(obstacle.collisionMesh.sweeps >> 2, this.bounds)
      this.travel = this.record.moving ? obstacle.body.travel : 0
    } else {
      measureShape(this)
    }
  }

  /** Whether it may be in a box at any time in this step; a ball, in this substep. */
  overlaps(box: Box): boolean {
    if (this.unbounded) return this.record.moving !== 0 || planeOverlaps(this.to, box)
    return boxesOverlap((this.ball ?? this).bounds, box)
  }

  override approaches(mover: Mover): boolean {
    if (!this.obstacle) return super.approaches(mover)
    padding.metres = mover.body.thickness + BROAD_PHASE_SLACK
    return this.overlaps(padBox(nearBox, mover.bounds, padding))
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
