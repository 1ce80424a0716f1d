import type { Body } from '../../body/body.js'
import type { ClothState } from '../../cloth/cloth-state.js'
import type { ClothPart } from '../../cloth/feature.js'
import { type DrawingRecord, SkinRecord } from '../../generated/records.js'
import { sameValues } from '../../input/options.js'
import { bestFit } from '../../math/best-fit.js'
import type { Frame } from '../../math/frame.js'
import { isJump } from '../../math/jump.js'
import { type Arena, POINT_BYTES, padded } from '../../wasm/arena.js'
import type { Feature } from '../feature.js'
import type { SkinSettings } from './options.js'

/** m/s. No limb gains this much speed between two poses, so a target that does has been cut to another place. */
const SUDDEN_SPEED: number = 8

/** Seconds after a jump in which a limb that it has put through the cloth may be eased out. */
const EASING_TIME: number = 0.15

export const skinFeature: Feature<{ skin: SkinSettings | null }> = {
  configure(cloth, { skin }, before): void {
    if (sameValues(skin, before?.skin ?? null)) return
    const part = cloth.part(SkinPart) ?? new SkinPart(cloth)
    if (skin) part.configure(skin)
    else part.remove()
    cloth.drawing.forget()
    if (sameValues(before?.skin?.maxDistance, skin?.maxDistance)) return
    cloth.constraints.pins.hold(skin ? part.limit(skin.maxDistance) : new Int32Array())
    cloth.constraints.invalidate('springs')
  },
}

/** The animation that a cloth follows. */
export class SkinPart extends SkinRecord implements ClothPart {
  readonly placesCloth: boolean = true
  private readonly arena: Arena
  private readonly cloth: ClothState
  private readonly body: Body
  /** Metres by which the targets moved in the pose before the last. */
  private lastLeap: number = 0
  /** Steps until it is checked for what the last jump has put through it. */
  private stepsToCheck: number = 0
  /** From before that jump. A cloth that has not yet been stepped has no clear state to lose. */
  private crossedBefore: number = Infinity

  constructor(cloth: ClothState) {
    const { body, vertexMap } = cloth
    const arena = cloth.arena.branch()
    super(arena.heap, arena.bytes(SkinRecord.bytes))
    const room = padded(body.capacity)
    this.arena = arena
    this.cloth = cloth
    this.body = body
    this.given = arena.bytes(8 * 3 * vertexMap.vertexCount)
    this.sources = arena.ints(vertexMap.sources)
    this.weights = arena.floats(vertexMap.weights)
    for (const points of ['from', 'to', 'goal', 'normals', 'shown'] as const) this[points] = arena.points(room)
    this.maxDistances = arena.words(room)
    this.limits = arena.words(room)
    body.setExtraBuffers([this.from, this.to, this.goal])
    this.standStill()
    cloth.attach(this)
    cloth.drawing.substitute = (drawing, animated) => this.show(drawing, animated)
  }

  get moving(): boolean {
    return this.leap > 0
  }

  configure({ backstop, blend }: SkinSettings): void {
    this.backstop = backstop
    this.blend = blend
  }

  /** Takes a distance for each input vertex, and returns the particles that it then holds. `fit` has to follow. */
  limit(maxDistance: Float32Array): Int32Array {
    const distances = this.cloth.vertexMap.spread(maxDistance)
    this.heap.f32.set(distances, this.maxDistances >> 2)
    return Int32Array.from(distances.keys()).filter((particle) => distances[particle] === 0)
  }

  remove(): void {
    this.cloth.detach(this)
    this.cloth.drawing.substitute = undefined
    this.body.setExtraBuffers([])
    this.arena.free()
  }

  fit(): void {
    this.heap.kernels.fitSkin(this.body.at, this.at)
  }

  reset(): void {
    this.body.place(this.goal)
    this.standStill()
  }

  /** Takes xyz for each input vertex as the next step's targets. Unless told, it judges whether they have jumped. */
  follow(positions: ArrayLike<number>, jump?: boolean): void {
    const { cloth, lastLeap } = this
    const { timeStep } = cloth.scene.settings
    this.heap.f64.set(positions, this.given >> 3)
    this.gather()
    this.lastLeap = this.leap
    if (!(jump ?? (isJump(this.leap, timeStep) || this.leap - lastLeap > SUDDEN_SPEED * timeStep))) return
    this.stepsToCheck = Math.ceil(EASING_TIME / timeStep) + 1
    // The cloth is carried most of the way as a whole, so that it keeps its drape.
    cloth.disturb()
    cloth.carry(this.findMotion(), true)
    this.gather()
    this.heap.kernels.landSkin(this.body.at, this.at)
    this.body.noteJump()
    cloth.sleep.wake()
  }

  beginStep(substeps: number): void {
    // A limb that goes right through has no way out. The animated pose is the one place that was made to clear it.
    if (this.stepsToCheck > 0 && --this.stepsToCheck === 0 && this.countCrossed() > this.crossedBefore + 1) this.reset()
    if (this.stepsToCheck === 0) this.crossedBefore = this.countCrossed()
    const { pins } = this.cloth.constraints
    this.heap.kernels.aimSkin(this.body.at, this.at, pins.record.at, pins.firstHeld, substeps)
  }

  solve(substep: number, substeps: number): void {
    this.heap.kernels.solveSkin(this.body.at, this.at, substep, substeps)
  }

  /** Triangles that analytic shapes pierced in the last step. A tangle with a mesh is not counted, and outweighs them. */
  private countCrossed(): number {
    const { collisionMesh, constraints } = this.cloth
    return collisionMesh?.suspect ? Infinity : this.body.pierced / Math.max(constraints.substeps, 1)
  }

  /** The points to draw, or 0 if they are the body's own. */
  private show(drawing: DrawingRecord, animated?: ArrayLike<number>): number {
    const { body, heap } = this
    if (!animated && this.blend === 1) return 0
    if (animated) {
      heap.f64.set(animated, this.given >> 3)
      heap.kernels.gatherTargets(body.at, this.at, this.shown)
    }
    heap.kernels.showSkin(body.at, this.at, drawing.at, animated ? 1 : 0)
    return this.shown
  }

  /** The rigid motion, in world space, that best takes the targets to their goal. */
  private findMotion(): Frame {
    const { baseCount, originX, originY, originZ } = this.body
    const motion = bestFit(this.heap.floats(this.to, 4 * baseCount), this.heap.floats(this.goal, 4 * baseCount))
    const origin = Float64Array.of(originX, originY, originZ)
    const turned = origin.slice()
    motion.turn(turned)
    for (let axis = 0; axis < 3; axis++) motion.position[axis] += origin[axis] - turned[axis]
    return motion
  }

  /** Puts the targets where the particles are. */
  private standStill(): void {
    const { count, extraBuffers, positions } = this.body
    for (const targets of extraBuffers) this.heap.copy(targets, positions, POINT_BYTES * count)
    this.leap = 0
  }

  private gather(): void {
    this.heap.kernels.gatherTargets(this.body.at, this.at, this.goal)
    this.heap.kernels.measureLeap(this.body.at, this.at)
  }
}
