import { type Body, createBody } from '../body/body.js'
import { CollisionMesh } from '../body/collision-mesh.js'
import { AffineRecord, PoserRecord } from '../generated/records.js'
import { MAX_VERTICES } from '../input/limits.js'
import type { CheckedMesh } from '../input/mesh.js'
import { writeTurn } from '../math/affine.js'
import type { Frame } from '../math/frame.js'
import { type WeldedMesh, weldMesh } from '../mesh/welded-mesh.js'
import type { SphereQuery, Vec3 } from '../types.js'
import type { Arena } from '../wasm/arena.js'
import { ObstacleForms } from './obstacle-forms.js'

/** Steps that a mesh stands still before all of it is put in place and bounded tightly, which takes some time. */
const STEPS_BEFORE_DISCS: number = 4
/** Metres, beyond its own size, that it may move before its body's origin follows. */
const MAX_DRIFT: number = 2

/**
 * The triangles of a mesh collider. Across a step each vertex moves in a straight line. A move changes only a map: the
 * kernels put vertices in place where cloth or hair comes near them.
 */
export class Obstacle {
  readonly arena: Arena
  readonly mesh: WeldedMesh
  readonly body: Body
  readonly collisionMesh: CollisionMesh
  readonly forms: ObstacleForms
  readonly poser: PoserRecord
  private readonly fromMap: AffineRecord
  private readonly toMap: AffineRecord
  private readonly point: Float64Array = new Float64Array(3)
  /** Whether its boxes still hold the whole of its last move. */
  private swept: boolean = false
  private stillSteps: number = 0

  constructor(arena: Arena, mesh: CheckedMesh, slot: number) {
    const { heap } = arena
    this.arena = arena
    this.mesh = weldMesh(arena, mesh, MAX_VERTICES) as WeldedMesh
    const { input, surface } = this.mesh
    this.body = createBody(arena, this.mesh, slot)
    this.collisionMesh = new CollisionMesh(arena, this.body, surface, true)
    this.collisionMesh.poser = arena.build(() => heap.kernels.buildPoser(surface.tree, input.at))
    this.poser = new PoserRecord(heap, this.collisionMesh.poser)
    this.fromMap = new AffineRecord(heap, this.poser.fromMap)
    this.toMap = new AffineRecord(heap, this.poser.toMap)
    this.forms = new ObstacleForms(arena, this.mesh, this.poser, mesh.positions, mesh.skin)
  }

  /** Whether it has a new shape to take in the next step. */
  get deformed(): boolean {
    return this.forms.goal !== this.forms.reached
  }

  /** Puts it somewhere at once. */
  place(frame: Frame, scale: Vec3): void {
    this.locateOrigin(frame, scale)
    this.body.setOrigin(this.point)
    this.aim(frame, scale)
    this.arrive()
    this.rest()
  }

  depart(frame: Frame, scale: Vec3): void {
    const { body, collisionMesh } = this
    this.aim(frame, scale)
    this.recentre()
    collisionMesh.moving = 1
    body.heap.kernels.restartObstacle(collisionMesh.at, 1)
    body.nextStamp()
  }

  arrive(): void {
    this.body.heap.kernels.stopObstacle(this.collisionMesh.at)
    this.collisionMesh.moving = 0
    this.swept = true
    this.stillSteps = 0
  }

  /** Spends a step where it is. */
  rest(): void {
    const { body, collisionMesh } = this
    const { kernels } = body.heap
    body.nextStamp()
    if (this.swept) kernels.restartObstacle(collisionMesh.at, 0)
    this.swept = false
    if (this.stillSteps === STEPS_BEFORE_DISCS || ++this.stillSteps < STEPS_BEFORE_DISCS) return
    kernels.completeObstacle(collisionMesh.at)
    kernels.fitDiscs(collisionMesh.at)
  }

  spheres(depth: number, query?: SphereQuery): Float32Array {
    this.body.heap.kernels.placeObstacle(this.collisionMesh.at)
    return this.body.spheres(depth, query)
  }

  /** Sets the form and the map with which it ends the step. */
  private aim(frame: Frame, scale: Vec3): void {
    const { body, forms, toMap } = this
    const { f32 } = body.heap
    writeTurn(toMap, frame)
    for (let i = 0; i < 12; i++) f32[toMap.xAt + i] *= scale[i >> 2]
    this.locateOrigin(frame, scale)
    body.write(toMap.shiftAt, this.point)
    forms.reached = forms.goal
    this.poser.to = forms.goal.at
    this.collisionMesh.handedness = forms.goal.handedness * Math.sign(scale[0] * scale[1] * scale[2])
  }

  /** Brings the body's origin to where the step begins, if that has gone far. */
  private recentre(): void {
    const { body, fromMap, point, toMap } = this
    const { f32 } = body.heap
    const at = fromMap.shiftAt
    if (Math.max(Math.abs(f32[at]), Math.abs(f32[at + 1]), Math.abs(f32[at + 2])) < this.mesh.input.size + MAX_DRIFT)
      return
    body.setOrigin([body.originX + f32[at], body.originY + f32[at + 1], body.originZ + f32[at + 2]])
    fromMap.setVector(at, 0, 0, 0)
    body.write(toMap.shiftAt, point)
    body.nextEpoch()
  }

  /** Sets `point` to the origin of its next form, in world space. */
  private locateOrigin(frame: Frame, scale: Vec3): void {
    for (let axis = 0; axis < 3; axis++) this.point[axis] = scale[axis] * this.forms.goal.origin[axis]
    frame.apply(this.point)
  }
}
