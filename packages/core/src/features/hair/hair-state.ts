import { Sleep } from '../../body/sleep.js'
import { fewestSubsteps } from '../../body/substeps.js'
import type { ColliderState } from '../../colliders/collider-state.js'
import { HairRecord } from '../../generated/hair-records.js'
import { BodyRecord } from '../../generated/records.js'
import { sameValues } from '../../input/options.js'
import type { WorldSettings } from '../../input/world-options.js'
import { Frame } from '../../math/frame.js'
import { SlotList } from '../../scene/list.js'
import type { Scene, System } from '../../scene/scene.js'
import { Air } from '../../springs/air.js'
import { type Arena, POINT_BYTES, padded } from '../../wasm/arena.js'
import { findNear, isDisturbed, isNear, meetColliders, rewindBalls } from './colliders.js'
import { type Guides, rootSpacing } from './guides.js'
import { Head } from './head.js'
import { type HairKernels, hairKernels } from './kernels.js'
import type { CheckedHair, Layout } from './options.js'

/** kg/m² of a sheet that the air moves as it moves a lock of hair. */
const LOCK_DENSITY: number = 0.7
/** The farthest that wisps push each other by default, as a share of the hair's reach. */
const MAX_RADIUS: number = 0.04

/** The guides' points as the last step left them, about an origin that follows the head. */
class HairBody extends BodyRecord {
  capacity: number = 0
  halt: () => void = () => {}
}

/** One head of hair. */
export class HairState implements System {
  readonly arena: Arena
  readonly scene: Scene
  readonly kernels: HairKernels
  readonly record: HairRecord
  readonly body: HairBody
  readonly head: Head
  readonly sleep: Sleep
  readonly capacity: number
  readonly near: SlotList<ColliderState> = new SlotList()
  settings: CheckedHair
  substeps: number = 0
  private readonly air: Air
  /** What it was last tuned for. */
  private tuned: { world?: WorldSettings; settings?: CheckedHair } = {}

  constructor(arena: Arena, scene: Scene, layout: Layout, guides: Guides, pose: Frame, settings: CheckedHair) {
    this.arena = arena
    this.scene = scene
    this.settings = settings
    this.capacity = layout.capacity
    this.kernels = hairKernels(arena.heap)
    this.air = new Air(arena, 0, scene.systems.length)
    this.body = this.makeBody(layout.guideCount * layout.pointCount)
    this.record = this.build(layout, guides, pose)
    this.head = new Head(pose, guides.pivot, this.record, this.body)
    this.sleep = new Sleep(arena, this.body)
    this.tune()
    this.reset()
  }

  get particles(): number {
    return this.sleep.asleep ? 0 : this.record.active
  }

  step(): void {
    const { head, scene, sleep } = this
    const jumps = head.jumps(scene.settings)
    if (jumps) this.jump()
    if (scene.systems[0] === this) rewindBalls(scene)
    const disturbed = head.moving || isDisturbed(this)
    if (disturbed) sleep.wake()
    if (!sleep.asleep) this.simulate(disturbed, jumps)
  }

  /** One step, with the head and the colliders where they stand. */
  stepAlone(): void {
    const goal = new Frame().copy(this.head.goal)
    this.head.goal.copy(this.head.reached)
    this.simulate(false, true)
    this.head.goal.copy(goal)
  }

  notice(collider: ColliderState): void {
    if (!isNear(this, collider)) return
    this.sleep.wake()
    this.record.buried = 1
  }

  /** Takes the head to its goal at once. */
  jump(): void {
    this.head.reached.copy(this.head.goal)
    this.follow()
    this.record.buried = 1
    this.sleep.wake()
  }

  reset(): void {
    this.kernels.resetHair(this.record.at)
    this.record.active = this.record.adaptive ? this.body.count : this.capacity
    this.publish()
    this.sleep.wake()
  }

  tune(): void {
    const { air, body, kernels, record, settings, tuned } = this
    const world = this.scene.settings
    const relevant = (options?: WorldSettings): unknown => ({
      ...options,
      profile: false,
      budget: 0,
      wind: settings.wind ?? options?.wind,
    })
    if (tuned.settings !== settings || !sameValues(relevant(tuned.world), relevant(world))) this.sleep.wake()
    this.substeps = world.substeps === 'auto' ? fewestSubsteps(world) : world.substeps
    const substep = Math.fround(world.timeStep / this.substeps)
    const ratio = substep / (body.substep || substep)
    const restyled = substep !== body.substep || tuned.settings !== settings
    body.substep = substep
    body.thickness = settings.thickness
    body.friction = settings.friction
    record.bendingLength = settings.bendingLength
    record.hold = settings.hold
    if (ratio !== 1) kernels.scaleMotion(record.at, ratio, ratio * ratio)
    if (restyled) kernels.tuneHair(record.at)
    const lock = { drag: settings.drag, density: LOCK_DENSITY }
    air.tune(world, settings.wind ?? world.wind, lock, { centre: [0, 0, 0], size: 2 * record.reach })
    this.sleep.tune(2 * record.reach, world.timeStep)
    this.tuned = { world, settings }
  }

  /** `landed` keeps the colliders from sweeping: hair that has jumped would be hit by its own head, as the head's collider caught up. */
  private simulate(disturbed: boolean, landed: boolean): void {
    const { air, body, head, kernels, record, scene, sleep, substeps } = this
    if (head.drifted) this.follow()
    air.forces.retention = Math.exp(-(this.settings.damping + sleep.damping) * body.substep)
    kernels.beginHair(record.at)
    for (let substep = 0; substep < substeps; substep++) {
      head.advance(substep, substeps)
      findNear(this)
      body.contacts = record.foundBuried = 0
      for (let level = 0; level < record.levelCount; level++) {
        kernels.moveHair(record.at, level)
        meetColliders(this, level, substep, landed)
        kernels.trimHair(record.at, level)
      }
      record.buried = record.foundBuried
    }
    head.reached.copy(head.goal)
    kernels.gatherWisps(record.at)
    kernels.adaptWisps(record.at)
    kernels.publishHair(record.at)
    if (record.radius > 0) kernels.meetWisps(record.at)

    scene.stats.contacts += body.contacts
    scene.stats.sphereTests += body.sphereTests
    const calm = !disturbed && !air.blowing
    sleep.watchPile(calm && (body.contacts > 0 || record.radius > 0))
    if (calm && scene.settings.sleep && sleep.watch()) sleep.fall()
  }

  /** Carries the hair to where the head has reached, about a new origin. */
  private follow(): void {
    this.head.recentre()
    this.kernels.carryHair(this.record.at)
    this.publish()
  }

  private publish(): void {
    const { body } = this
    this.kernels.publishHair(this.record.at)
    body.heap.copy(body.started, body.positions, POINT_BYTES * body.count)
    body.heap.floats(this.record.kicks, 4 * body.count).fill(0)
    body.stamp++
  }

  private makeBody(count: number): HairBody {
    const body = this.arena.record(HairBody)
    body.count = body.capacity = count
    body.positions = this.arena.points(padded(count))
    body.started = this.arena.points(padded(count))
    body.halt = () => this.kernels.scaleMotion(this.record.at, 0, 1)
    return body
  }

  private build(layout: Layout, { points }: Guides, pose: Frame): HairRecord {
    const { arena } = this
    const record = arena.record(HairRecord)
    record.body = this.body.at
    record.forces = this.air.forces.at
    record.guideCount = layout.guideCount
    record.pointCount = layout.pointCount
    record.levelCount = layout.levels
    record.adaptive = Number(layout.adaptive)
    record.points = arena.floats(points)
    const gravity = new Float64Array(this.scene.settings.gravity)
    new Frame().copy(pose).invert().turn(gravity)
    arena.heap.f32.set(gravity, record.styleGravityAt)
    arena.build(() => this.kernels.buildHair(record.at))
    record.radius =
      layout.radius === 'auto'
        ? Math.min(rootSpacing(points, layout.pointCount) / 2, MAX_RADIUS * record.reach)
        : layout.radius
    return record
  }
}
