import { type Body, createBody } from '../body/body.js'
import { CollisionMesh } from '../body/collision-mesh.js'
import { AffineRecord } from '../generated/records.js'
import { MAX_VERTICES } from '../input/limits.js'
import type { CheckedMesh } from '../input/mesh.js'
import { writeTurn } from '../math/affine.js'
import type { Frame } from '../math/frame.js'
import { reshapeMesh, type WeldedMesh, weldMesh } from '../mesh/welded-mesh.js'
import type { Vec3 } from '../types.js'
import type { Arena } from '../wasm/arena.js'

/** Steps that a mesh stands still before its bounding discs are fitted, which takes some time. */
const STEPS_BEFORE_DISCS: number = 4

/** The triangles of a mesh collider, placed in the world. Across a step each vertex moves in a straight line. */
export class Obstacle {
  readonly arena: Arena
  readonly mesh: WeldedMesh
  readonly body: Body
  readonly collisionMesh: CollisionMesh
  /** Whether it has a new shape to take in the next step. */
  deformed: boolean = false
  private readonly map: AffineRecord
  private readonly point: Float64Array = new Float64Array(3)
  /** Whether its boxes still hold the whole of its last move. */
  private swept: boolean = false
  /** Whether the mesh's staged coordinates are its shape. */
  private shaped: boolean = false
  private stillSteps: number = 0

  constructor(arena: Arena, mesh: CheckedMesh, slot: number) {
    this.arena = arena
    this.mesh = weldMesh(arena, mesh, MAX_VERTICES) as WeldedMesh
    this.body = createBody(arena, this.mesh, slot)
    this.collisionMesh = new CollisionMesh(arena, this.body, this.mesh.surface, true)
    this.map = arena.record(AffineRecord)
  }

  deform(positions: ArrayLike<number>): void {
    if (this.hasShape(positions)) return
    this.shaped = false
    reshapeMesh(this.arena, this.mesh, positions)
    this.deformed = this.shaped = true
  }

  /** Puts it somewhere at once. */
  place(frame: Frame, scale: Vec3): void {
    const { body, point } = this
    this.locateOrigin(frame, scale)
    body.setOrigin(point)
    this.depart(frame, scale)
    this.arrive()
    this.rest()
  }

  depart(frame: Frame, scale: Vec3): void {
    const { body, map, collisionMesh } = this
    const { f32, kernels } = body.heap
    body.recentre()
    writeTurn(map, frame)
    for (let i = 0; i < 12; i++) f32[map.xAt + i] *= scale[i >> 2]
    this.locateOrigin(frame, scale)
    body.write(map.shiftAt, this.point)
    kernels.driveBody(body.at, this.mesh.surface.rest, map.at)
    kernels.sweepObstacle(collisionMesh.at)
    collisionMesh.handedness = Math.sign(scale[0] * scale[1] * scale[2])
    collisionMesh.moving = 1
    body.nextStamp()
    this.deformed = false
  }

  arrive(): void {
    this.body.stop()
    this.collisionMesh.moving = 0
    this.body.heap.kernels.dropViews(this.collisionMesh.at)
    this.swept = true
    this.stillSteps = 0
  }

  /** Spends a step where it is. */
  rest(): void {
    this.body.nextStamp()
    if (this.swept) this.body.heap.kernels.sweepObstacle(this.collisionMesh.at)
    this.swept = false
    if (!this.collisionMesh.hasDiscs && ++this.stillSteps >= STEPS_BEFORE_DISCS)
      this.body.heap.kernels.fitDiscs(this.collisionMesh.at)
  }

  private hasShape(positions: ArrayLike<number>): boolean {
    const { f64 } = this.arena.heap
    const at = (this.mesh.staging?.coordinates ?? 0) >> 3
    for (let i = 0; this.shaped && i < positions.length; i++) if (f64[at + i] !== positions[i]) return false
    return this.shaped
  }

  private locateOrigin(frame: Frame, scale: Vec3): void {
    const { input } = this.mesh
    this.point[0] = scale[0] * input.originX
    this.point[1] = scale[1] * input.originY
    this.point[2] = scale[2] * input.originZ
    frame.apply(this.point)
  }
}
