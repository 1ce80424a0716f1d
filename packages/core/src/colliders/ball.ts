import { Mover } from '../body/mover.js'
import { BALL_BOOST } from '../body/substep-control.js'
import { fewestSubsteps } from '../body/substeps.js'
import { ForcesRecord, InputRecord, RecoilRecord, SurfaceRecord, type TallyRecord } from '../generated/records.js'
import type { WorldSettings } from '../input/world-options.js'
import type { Box } from '../math/box.js'
import { Frame } from '../math/frame.js'
import type { Vec3 } from '../types.js'
import type { Arena } from '../wasm/arena.js'
import type { MovingShape } from './moving-shape.js'

/** The moment of inertia of a solid ball, over m r². */
const INERTIA: number = 0.4
/** On other colliders it rolls, so it gets this coefficient in place of its own. Against 0.5, that makes 0.03. */
const ROLLING_FRICTION: number = 0.002
/** 1/s. Cloth that is wrapped around a ball soon stops its spin. */
const SPIN_DAMPING: number = 6

/** Seconds for which a ball keeps room for cloth that it has squeezed. */
const PADDING_TIME: number = 0.2
/** Metres. A ball is at rest by the measure of the cloth that it may lie in, not by its own. */
const SCENE_SIZE: number = 1

/** A sphere collider with a mass. It falls as one particle, and its collider follows that in each substep. */
export class Ball extends Mover {
  readonly selfCollision: boolean = false
  readonly driven: boolean = false
  readonly collider: MovingShape
  private readonly forces: ForcesRecord
  private readonly recoil: RecoilRecord
  /** rad/s. */
  private readonly spin: Float64Array = new Float64Array(3)
  private readonly turn: Frame = new Frame()
  /** Where `moveTo` has sent it. */
  private readonly aim: Float64Array = new Float64Array(3)
  private aimed: boolean = false

  constructor(arena: Arena, collider: MovingShape) {
    const surface = new SurfaceRecord(
      arena.heap,
      arena.build(() => arena.heap.kernels.buildPoint()),
    )
    super(arena, { input: arena.record(InputRecord), surface }, collider.record.slot)
    this.collider = collider
    this.forces = arena.record(ForcesRecord)
    this.recoil = arena.record(RecoilRecord)
    this.place()
  }

  get collisionGroups(): number {
    return this.collider.settings.collisionGroups
  }

  weigh(mass: number, radius: number): void {
    const { body } = this
    body.heap.f32[body.inverseMasses >> 2] = 1 / mass
    body.setMaterial(radius, ROLLING_FRICTION, radius)
    this.sleep.wake()
  }

  /** Puts it where its collider stands, at rest. */
  place(): void {
    const { input } = this.mesh
    ;[input.originX, input.originY, input.originZ] = this.collider.reached.position
    this.body.reset()
    this.spin.fill(0)
    this.aimed = false
    this.sleep.wake()
  }

  /** Gives it the velocity that takes it to a place in the next step. */
  throwTo(position: Vec3): void {
    this.aim.set(position)
    this.aimed = true
    this.sleep.wake()
  }

  changeWorld(): void {
    this.sleep.wake()
  }

  override expectTravel(world: WorldSettings): void {
    super.expectTravel(world)
    if (!this.aimed) return
    const { position } = this.collider.reached
    const { aim } = this
    this.travel += Math.sqrt((aim[0] - position[0]) ** 2 + (aim[1] - position[1]) ** 2 + (aim[2] - position[2]) ** 2)
  }

  override confine(box: Box): void {
    super.confine(box)
    this.sweep()
  }

  prepare(world: WorldSettings): number {
    this.substepControl.tune(world, fewestSubsteps(world), BALL_BOOST)
    return this.substepControl.substeps
  }

  begin({ gravity, timeStep }: WorldSettings, substeps: number): void {
    const { body, forces } = this
    const { f32, kernels } = body.heap
    body.setSubstep(timeStep, substeps)
    const { substep } = body
    forces.setVector(forces.gravityAt, gravity[0], gravity[1], gravity[2])
    forces.retention = Math.exp(-this.sleep.damping * substep)
    if ((body.serial - body.compressedAt) * substep > PADDING_TIME)
      body.setMaterial(body.cell, ROLLING_FRICTION, body.cell)
    this.sleep.tune(SCENE_SIZE, timeStep)
    body.recentre()
    for (let axis = 0; this.aimed && axis < 3; axis++) {
      const fall = 0.5 * gravity[axis] * timeStep * (timeStep + substep)
      const way = this.aim[axis] - this.collider.reached.position[axis] - fall
      f32[(body.previous >> 2) + axis] = f32[(body.positions >> 2) + axis] - way / substeps
    }
    this.aimed = false
    kernels.beginStep(body.at)
  }

  integrate(): void {
    const { body, collider, spin, turn } = this
    collider.arrive()
    body.heap.kernels.integrate(body.at, this.forces.at)
    for (let axis = 0; axis < 3; axis++) turn.quaternion[axis] = 0.5 * spin[axis] * body.substep
    turn.quaternion[3] = 1
    collider.goal.followBy(turn.normalize()).normalize()
    this.sweep()
  }

  solveConstraints(): void {}

  /** Pushes another mover, which pushes back. */
  collide(other: Mover): void {
    const { body, collider, recoil, spin } = this
    const { f32, kernels } = body.heap
    kernels.collideBall(other.needCollisionMesh().at, collider.record.at, body.at, other.body.queue, recoil.at)
    if (recoil.mass === 0) return
    const inertia = (INERTIA * collider.settings.mass + recoil.mass) * body.thickness ** 2
    for (let axis = 0; axis < 3; axis++) {
      spin[axis] -= f32[recoil.twistAt + axis] / (inertia * body.substep) + SPIN_DAMPING * body.substep * spin[axis]
    }
    this.sweep()
  }

  finish(world: WorldSettings, substeps: number): boolean {
    this.substepControl.watch(this.body, substeps)
    this.sleep.watchBox(this.bounds, world.sleep)
    this.sleep.watchPile(this.body.contacts > 0 || this.body.tension > 0)
    this.body.read(0, this.collider.goal.position)
    this.collider.arrive()
    return world.sleep && this.sleep.watch()
  }

  /** Takes the spin that rolls it along a collider that has pushed it. */
  rollOn(tally: TallyRecord): void {
    const { f32 } = tally.heap
    const { positions, previous, substep, thickness } = this.body
    const scale = 1 / (f32[tally.placeAt + 3] * substep * thickness)
    for (let axis = 0; axis < 3; axis++) {
      const a = (axis + 1) % 3
      const b = (axis + 2) % 3
      const alongA = f32[(positions >> 2) + a] - f32[(previous >> 2) + a]
      const alongB = f32[(positions >> 2) + b] - f32[(previous >> 2) + b]
      this.spin[axis] = scale * (f32[tally.pushAt + a] * alongB - f32[tally.pushAt + b] * alongA)
    }
  }

  /** Sends the collider after the particle, across this substep. */
  private sweep(): void {
    this.body.read(0, this.collider.goal.position)
    this.collider.sweep()
  }
}
