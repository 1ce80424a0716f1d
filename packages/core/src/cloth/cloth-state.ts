import { Mover } from '../body/mover.js'
import { RESTING_SPEED } from '../body/substep-control.js'
import { EARTH_GRAVITY } from '../body/substeps.js'
import { Ball } from '../colliders/ball.js'
import { GRAB_SPEED, type SurfaceRecord } from '../generated/records.js'
import { sameValues } from '../input/options.js'
import type { WorldSettings } from '../input/world-options.js'
import { Frame } from '../math/frame.js'
import { isJump } from '../math/jump.js'
import type { VertexMap } from '../mesh/vertex-map.js'
import { PinGroup } from '../pins/pin-group.js'
import type { Scene } from '../scene/scene.js'
import { Air } from '../springs/air.js'
import type { Arena } from '../wasm/arena.js'
import { Constraints } from './constraints.js'
import { Drawing } from './drawing.js'
import type { ClothPart } from './feature.js'
import type { BaseSettings } from './options.js'

/** A gust, and cloth that it whips, can be this many times as fast as the wind. */
const MAX_GUST: number = 2

/** What features decide before a cloth is built. */
export interface ClothPlan {
  vertexMap: VertexMap
  /** The most particles that it can come to have, if that is more than its mesh has. */
  capacity?: number
}

/** One cloth. It knows its features only as the parts that they attach to it. */
export class ClothState extends Mover {
  readonly scene: Scene
  /** The lowest number that no other cloth has. It seeds the wind. */
  readonly seed: number
  readonly vertexMap: VertexMap
  readonly constraints: Constraints
  readonly drawing: Drawing
  readonly air: Air
  /** Where the frame in which the mesh was given lies now. */
  readonly frame: Frame = new Frame()
  private readonly parts: ClothPart[] = []
  /** Holds the areas of the rest shape. */
  private readonly areas: Arena
  private current: BaseSettings
  private airIsStale: boolean = true
  /** The group that holds `settings.pins`. */
  private ownPins: PinGroup | undefined

  constructor(arena: Arena, scene: Scene, { vertexMap, capacity }: ClothPlan, settings: BaseSettings) {
    super(arena, vertexMap.mesh, scene.slots.next, capacity)
    this.scene = scene
    this.seed = scene.seeds.next
    this.vertexMap = vertexMap
    this.current = settings
    this.areas = arena.branch()
    this.drawing = new Drawing(arena, this.body, vertexMap.given.input, this.frame)
    this.constraints = new Constraints(this, this.parts, this.substepControl)
    this.air = new Air(arena, this.body.capacity, this.seed)
    this.measureAreas()
  }

  get settings(): BaseSettings {
    return this.current
  }

  get collisionGroups(): number {
    return this.current.collisionGroups
  }

  get selfCollision(): boolean {
    return this.current.selfCollision
  }

  get driven(): boolean {
    return this.constraints.pins.moving || this.anyPart('moving')
  }

  attach(part: ClothPart): void {
    this.parts.push(part)
  }

  detach(part: ClothPart): void {
    this.parts.splice(this.parts.indexOf(part), 1)
  }

  /** The attached part of a class, if there is one. */
  part<Part extends ClothPart>(Kind: new (...args: never[]) => Part): Part | undefined {
    for (let i = 0; i < this.parts.length; i++) if (this.parts[i] instanceof Kind) return this.parts[i] as Part
    return undefined
  }

  configure(settings: BaseSettings): void {
    const before = this.current
    this.current = settings
    this.airIsStale = true
    if (!sameValues(before.fabric, settings.fabric)) this.constraints.invalidate('springs')
    if (!this.ownPins || !sameValues(before.pins, settings.pins)) this.takeOwnPins()
    this.sleep.wake()
  }

  changeWorld(before: WorldSettings, world: WorldSettings): void {
    const differs = (key: keyof WorldSettings): boolean => !sameValues(before[key], world[key])
    const springs = differs('gravity') || differs('timeStep') || differs('substeps')
    const air = springs || (differs('wind') && !this.current.wind)
    if (springs) this.constraints.invalidate('springs')
    this.airIsStale ||= air
    if (air || !world.sleep) this.sleep.wake()
  }

  /** Wakes what lies on it. It is called before it jumps, or changes what it meets. */
  disturb(): void {
    this.scene.wakeAround(this)
    this.body.nextEpoch()
  }

  reshape(positions: ArrayLike<number>): void {
    this.vertexMap.reshape(this.arena, positions)
    this.drawing.forget()
    this.measureAreas()
    this.constraints.springs.clear()
    for (const part of this.parts) part.reshape?.()
    this.constraints.invalidate('tethers')
    this.sleep.wake()
  }

  override adoptSurface(surface: SurfaceRecord, arena: Arena): void {
    super.adoptSurface(surface, arena)
    for (const part of this.parts) part.fit?.()
    this.constraints.springs.clear()
    this.constraints.invalidate('springs')
  }

  teleport(goal: Frame): void {
    const motion = new Frame().between(this.frame, goal)
    this.carry(motion, true)
    for (const grab of this.constraints.grabs) motion.apply(grab.target)
    this.frame.copy(goal)
    this.sleep.wake()
  }

  /** Moves it as a whole, with its pins. Their goals come along only `withGoals`. */
  carry(motion: Frame, withGoals: boolean): void {
    this.body.carry(motion)
    this.constraints.pins.carry(motion, withGoals)
    this.frame.followBy(motion)
  }

  reset(): void {
    this.body.heap.kernels.dropAddedMass(this.body.at)
    this.constraints.invalidate('springs')
    for (const part of this.parts) part.reset?.()
    if (!this.anyPart('placesCloth')) {
      this.body.reset()
      this.body.carry(this.frame)
    }
    this.takeOwnPins()
    this.substepControl.reset()
    this.sleep.wake()
  }

  override expectTravel(world: WorldSettings): void {
    const { constraints, parts } = this
    const { grabs, pins } = constraints
    super.expectTravel(world)
    let { travel } = this
    if (grabs.length > 0) travel = Math.max(travel, GRAB_SPEED * world.timeStep)
    for (let i = 0; i < parts.length; i++) travel = Math.max(travel, parts[i].leap ?? 0)
    let pinTravel = 0
    for (let i = 0; i < pins.groups.length; i++) {
      pins.groups[i].measureTravel()
      pinTravel = Math.max(pinTravel, pins.groups[i].travel)
    }
    // Pins that jump carry the cloth off, and it passes nothing on the way.
    const carried = isJump(pinTravel, world.timeStep) && !this.anyPart('placesCloth') && pins.findJump(world)
    this.travel = carried ? travel : Math.max(travel, pinTravel)
  }

  prepare(world: WorldSettings): number {
    const { fabric, wind } = this.current
    if (this.constraints.tune(world, fabric) || this.airIsStale) {
      const { size } = this.mesh.input
      this.air.tune(world, wind ?? world.wind, fabric, { centre: this.body.centre(), size })
      this.sleep.tune(size, world.timeStep)
      const blowing = MAX_GUST * Math.hypot(...(wind ?? world.wind).velocity)
      const falling = Math.sqrt(2 * Math.max(Math.hypot(...world.gravity), EARTH_GRAVITY) * size)
      this.body.setSpeedLimit(falling + blowing, world.timeStep)
      this.airIsStale = false
    }
    return this.substepControl.substeps
  }

  /** The part of `begin` that every back end needs: where pins and grabs are going, and the damping. */
  aim(world: WorldSettings, substeps: number): void {
    const { air, body, constraints, current } = this
    if (substeps !== constraints.substeps) constraints.setSubsteps(world, current.fabric, substeps)
    const jump = !this.anyPart('placesCloth') && constraints.pins.findJump(world)
    if (jump) this.carry(jump, false)
    constraints.aim(world)
    const retention = Math.fround(Math.exp(-(current.fabric.damping + this.sleep.damping) * body.substep))
    // A setter that is not inlined boxes its number.
    if (retention !== air.forces.retention) air.forces.retention = retention
  }

  begin(world: WorldSettings, substeps: number): void {
    const { at, heap } = this.body
    this.body.setExhausted(this.substepControl.exhausted)
    this.aim(world, substeps)
    heap.kernels.beginStep(at)
    if (this.current.fabric.drag > 0) heap.kernels.sampleAir(at, this.air.forces.at)
  }

  integrate(): void {
    this.body.heap.kernels.integrate(this.body.at, this.air.forces.at)
  }

  solveConstraints(substep: number): void {
    const { body, constraints } = this
    constraints.solve(substep, this.air.forces)
    // Cloth that is neither strained, grabbed nor tangled has only its own physics to go by.
    if (body.strained || constraints.grabs.length > 0 || this.collisionMesh?.suspect)
      body.heap.kernels.limitSpeed(body.at)
  }

  finish(world: WorldSettings, substeps: number): boolean {
    const { air, body, collisionMesh, sleep } = this
    const { fabric } = this.current
    // A ball has only the energy that it came with. Cloth that softens and stiffens under it would keep it rolling.
    const meetsBall = this.meetsBall()
    const keptMoving = air.blowing || (body.drivingSpeed > RESTING_SPEED && !meetsBall)
    this.substepControl.watch(body, substeps, world.sleep && !air.blowing && sleep.settling, keptMoving)
    this.constraints.scaleMasses(world, fabric, !meetsBall)
    sleep.watchBox(this.bounds, world.sleep && !keptMoving && fabric.damping > 0)
    sleep.watchPile(
      !air.blowing && (body.contacts > 0 || sleep.lingering),
      this.selfCollision && collisionMesh?.isStuck(world),
    )
    return !air.blowing && world.sleep && sleep.watch() && !this.anyPart('unsettled')
  }

  private meetsBall(): boolean {
    const { count, items } = this.scene.broadPhase.reachOf(this).movers
    for (let i = 0; i < count; i++) if (items[i].mover instanceof Ball) return true
    return false
  }

  private anyPart(flag: 'placesCloth' | 'moving' | 'unsettled'): boolean {
    for (let i = 0; i < this.parts.length; i++) if (this.parts[i][flag]) return true
    return false
  }

  private measureAreas(): void {
    this.areas.clear()
    this.areas.build(() => this.body.heap.kernels.measureAreas(this.mesh.surface.at))
  }

  /** Holds the vertices in `settings.pins` where they are now. Every other pin overrules them. */
  private takeOwnPins(): void {
    const { pins } = this.constraints
    if (this.ownPins) pins.remove(this.ownPins)
    this.ownPins = new PinGroup(this.body, this.vertexMap.pinTargets(this.current.pins), {})
    pins.add(this.ownPins, 0)
  }
}
