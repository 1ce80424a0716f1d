import { Matrix4, type Object3D } from 'three'
import type { BaseWorld, Collider, ColliderSettings, Shape, Vec3 } from '#core'
import type { Sampling } from '../motion/jumps.js'
import { TransformTracker } from '../motion/tracker.js'
import { owners } from '../objects.js'
import type { Ball } from './ball.js'
import type { Solid } from './solids.js'
import { squareAxes } from './square-axes.js'
import { ColliderMesh, deformsInto, isSheared, type Triangles } from './triangles.js'

/** How a collider meets cloth, whatever its shape. */
export type ContactSettings = Omit<ColliderSettings, 'shape' | 'scale'>

/** What follows the object of each rigid collider, for the overlay. */
export const trackers: WeakMap<Collider, TransformTracker> = /* @__PURE__ */ new WeakMap()

const placed: Matrix4 = /* @__PURE__ */ new Matrix4()

/** One of the core's colliders, which follows one world matrix. A ball with a mass moves its object instead. */
export class ColliderPart {
  collider: Collider | null = null
  readonly tracker: TransformTracker = new TransformTracker()
  readonly #world: BaseWorld
  readonly #object: Object3D
  /** The scale that the core has, kept as the options that set it. */
  readonly #resize: { scale: [number, number, number] } = { scale: [1, 1, 1] }
  #solid: Solid | null = null
  #contact: ContactSettings | null = null
  /** Set while it collides as triangles. */
  #mesh: ColliderMesh | null = null
  #ball: Ball | null = null

  constructor(world: BaseWorld, object: Object3D) {
    this.#world = world
    this.#object = object
  }

  /** Follows a solid that lies in the frame `matrix`, and returns whether it is moving. */
  sample(solid: Solid, matrix: Matrix4, contact: ContactSettings, ball: Ball | null, sampling?: Sampling): boolean {
    const { tracker } = this
    const triangles = this.#place(solid, matrix)
    if (!tracker.read(placed, sampling)) {
      // Scaled to nothing it is off; with a pose that is not finite, it stays where it was.
      if (placed.elements.every(Number.isFinite)) this.remove()
      return false
    }
    const jumps = tracker.jumped || !sampling
    const before = this.collider
    const collider = this.#reshape(solid, triangles, contact, jumps)
    const deformed = triangles && this.#mesh?.follow(collider, triangles, tracker.stretch, sampling?.midFrame)
    this.#solid = solid
    this.#ball = solid.shape?.type === 'sphere' ? ball : null

    if (this.#ball ? collider !== before || !sampling || this.#ball.wasPlaced() : tracker.moved && jumps) {
      tracker.skipMotion()
      this.#followScale()
      collider.teleport(tracker.pose)
      this.#ball?.start(collider)
      return !sampling && (tracker.moved || collider !== before)
    }
    return !this.#ball && (tracker.moved || deformed === true)
  }

  move(progress: number, launch: Vec3 | null): void {
    const { collider } = this
    if (!collider) return
    this.tracker.seek(progress)
    if (this.#ball) this.#ball.beforeStep(collider, launch, this.#world.timeStep)
    else collider.moveTo(this.tracker.pose)
    this.#mesh?.move(collider, progress)
    this.#followScale()
  }

  afterStep(): void {
    if (this.collider) this.#ball?.afterStep(this.collider)
  }

  draw(blend: number): void {
    if (this.collider && this.#solid) this.#ball?.draw(this.collider, blend, this.#solid.offset)
  }

  remove(): void {
    this.collider?.remove()
    this.collider = this.#mesh = null
  }

  /** Sets `placed`, and returns the solid's triangles if it has no exact shape there. */
  #place(solid: Solid, matrix: Matrix4): Triangles | undefined {
    placed.multiplyMatrices(matrix, solid.offset)
    if (solid.shape?.type === 'sphere') squareAxes(placed)
    // Once sheared it stays triangles, so that a turning shape is not swapped back and forth.
    const faceted = !solid.shape || (this.#mesh && solid === this.#solid) || isSheared(placed)
    if (!faceted || !solid.triangles) return undefined
    placed.copy(matrix)
    return solid.triangles
  }

  /** Returns a collider of this shape and contact: the present one, if it can be changed or deformed to that. */
  #reshape(solid: Solid, triangles: Triangles | undefined, contact: ContactSettings, jumps: boolean): Collider {
    const { tracker } = this
    const mesh = this.#mesh
    const fits =
      mesh && triangles
        ? mesh.matches(triangles, tracker.stretch) || (!jumps && deformsInto(mesh.triangles, triangles))
        : !mesh && !triangles
    const changed = contact !== this.#contact || (!triangles && solid !== this.#solid)
    // Remembered first, so that a refusal throws once.
    this.#contact = contact
    if (this.collider && fits) {
      if (changed) this.collider.set({ shape: triangles ? undefined : solid.shape, ...contact })
      return this.collider
    }

    // A primitive that is being edited starts from its unedited triangles, so that the edit is swept.
    const last = this.#solid?.triangles
    const start = triangles && last && !jumps && this.collider && deformsInto(last, triangles) ? last : triangles
    const next = start ? new ColliderMesh(start, tracker.stretch) : null
    tracker.skipMotion()
    const shape = next?.shape ?? (solid.shape as Shape)
    const collider = this.#world.addCollider({ shape, ...tracker.pose, scale: tracker.scale, ...contact })
    this.remove()
    this.collider = collider
    this.#mesh = next
    tracker.to.scale.toArray(this.#resize.scale)
    owners.set(collider, this.#object)
    trackers.set(collider, tracker)
    return collider
  }

  #followScale(): void {
    const next = this.tracker.scale
    const { scale } = this.#resize
    if (next[0] === scale[0] && next[1] === scale[1] && next[2] === scale[2]) return
    for (let axis = 0; axis < 3; axis++) scale[axis] = next[axis]
    this.collider?.set(this.#resize)
  }
}
