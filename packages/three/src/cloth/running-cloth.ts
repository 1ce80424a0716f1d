import { Matrix4, type Mesh, Quaternion, Vector3 } from 'three'
import type { BaseWorld, Cloth, ClothOptions, DraperyError, DrawnMoment } from '#core'
import type { Sampling } from '../motion/jumps.js'
import { isEven, type TransformTracker } from '../motion/tracker.js'
import { drawnMoments, owners, worldMatrixOf } from '../objects.js'
import { transformPoints } from '../points.js'
import { RestMesh } from '../select/rest-mesh.js'
import { DrawnGeometry, sourceOf } from './drawn-geometry.js'
import { meshDataOf } from './mesh-data.js'
import type { PinSet } from './pin-set.js'

/** Springs cannot follow a size that changes by more than this factor at once, as it does when growing from 0. */
const MAX_RESIZE: number = 4
/** A cloth with an `edgeLength` starts again once it has grown by this factor. */
const MAX_GROWTH: number = 1.5

const turn: Quaternion = /* @__PURE__ */ new Quaternion()

/**
 * One geometry as cloth. The core is given it scaled but not placed, and is then told the mesh's pose,
 * so the rest shape has the same bits anywhere in the world.
 */
export class RunningCloth {
  readonly cloth: Cloth
  readonly rest: RestMesh
  readonly mesh: Mesh
  readonly tracker: TransformTracker
  drawn: DrawnGeometry
  /** Whether it has to be drawn even if it sleeps. */
  needsDraw: boolean = true
  /** Called just before it is put back in its rest shape, so that a garment can send its targets first. */
  onReset?: () => void
  readonly #pins: PinSet
  readonly #moment: DrawnMoment = {}
  /** The scale past which the proxy mesh that `edgeLength` has built is too coarse. */
  readonly #maxScale: number
  /** The pose of the last teleport. The core takes poses, while a jump is the difference of two. */
  readonly #position: Vector3 = new Vector3()
  readonly #quaternion: Quaternion = new Quaternion()
  #stretchVersion: number
  /** The scale of the rest shape. */
  readonly #scale: Vector3
  /** Before its first frame, a move of the mesh or of an anchor is set-up: the cloth starts again from there. */
  #started: boolean = false
  #needsSettling: boolean = true
  #smooth: number | undefined
  /** The rest shape, in the geometry's own frame. */
  #shape: Float64Array

  constructor(
    world: BaseWorld,
    mesh: Mesh,
    tracker: TransformTracker,
    pins: PinSet,
    options: Omit<ClothOptions, 'mesh'>,
  ) {
    const source = sourceOf(mesh.geometry)
    const { positions, ...topology } = meshDataOf(source)
    const size = tracker.stretch.getMaxScaleOnAxis()
    // An uneven scale is applied after the core has found seams and threads: squashed rows would be welded together.
    const even = isEven(tracker.stretch) && tracker.to.scale.z > 0
    const scaled = transformPoints(positions, even ? tracker.stretch : new Matrix4().makeScale(size, size, size))
    this.cloth = world.addCloth({ mesh: { positions: scaled, ...topology }, ...options })
    owners.set(this.cloth, mesh)
    drawnMoments.set(this.cloth, this.#moment)
    this.#maxScale = options.edgeLength ? MAX_GROWTH * size : Infinity
    this.#smooth = options.smooth
    this.#shape = positions
    this.#pins = pins
    this.mesh = mesh
    this.tracker = tracker
    this.#stretchVersion = even ? tracker.stretchVersion : -1
    this.#scale = tracker.to.scale.clone()
    let drawn: DrawnGeometry | undefined
    try {
      this.rest = new RestMesh(source, positions, this.cloth.positions, tracker.matrix)
      this.drawn = drawn = new DrawnGeometry(source, this.cloth)
      this.#teleportToMesh()
      if (!even) this.#resetParticles()
      pins.start(this)
    } catch (error) {
      this.cloth.remove()
      drawn?.dispose()
      throw error
    }
  }

  /** Whether it has been scaled up so far that it needs a finer proxy mesh. */
  get outgrown(): boolean {
    return this.tracker.stretch.getMaxScaleOnAxis() > this.#maxScale
  }

  /** Makes a new copy to draw, if the core's `smooth` has changed. */
  showSmooth(smooth: number): void {
    if (smooth === this.#smooth) return
    this.#smooth = smooth
    this.drawn.dispose()
    this.drawn = new DrawnGeometry(this.rest.geometry, this.cloth)
    this.needsDraw = true
  }

  sample(sampling?: Sampling): boolean {
    const tracker = this.tracker
    const pinsMoved = this.#pins.read(sampling)
    if (!this.#started && (tracker.moved || pinsMoved)) {
      this.rest.orient(tracker.matrix)
      this.#pins.forget()
      this.#resetWithPins()
      return false
    }
    const jump = sampling && this.#pins.jumpToFollow(tracker, sampling)
    if (jump) {
      this.#jumpWith(jump)
      this.#pins.skipMotion()
    }
    const resize = this.#reshape()
    if (resize > MAX_RESIZE) this.#resetWithPins()
    const repinned = this.#pins.update(this)
    this.needsDraw ||= tracker.moved || pinsMoved || repinned
    return pinsMoved && !jump
  }

  /** Takes another rest shape, from the next sample on. */
  morph(shape: Float64Array): void {
    this.#shape = shape
    this.#stretchVersion = -1
  }

  /** Settling waits for this moment, when every collider stands in its place. */
  prepare(seconds: number, setUpChanged: boolean): void {
    const previewed = !this.#started && !this.#needsSettling
    if (previewed && setUpChanged) this.#resetWithPins()
    this.settle(seconds)
    this.#started = true
  }

  /** Settles it, once after each start or reset. */
  settle(seconds: number): void {
    if (this.#needsSettling && seconds > 0) this.cloth.settle(seconds)
    this.#needsSettling = false
  }

  draw(blend: number): void {
    const { cloth, drawn } = this
    const { sleeping } = cloth
    // A garment's vertices are a view that may not last, so an overlay gets this frame's even while the cloth sleeps.
    this.#moment.animated = drawn.target.animated
    this.#moment.blend = sleeping ? 1 : blend
    if (sleeping && !this.needsDraw) return
    // The frame in which it falls asleep is still to be drawn.
    this.needsDraw = !sleeping
    cloth.draw(drawn.target, this.#moment.blend, this.tracker.matrix.elements)
    this.#pins.draw(drawn.corrections, this.tracker.matrix)
    drawn.publish()
    drawn.hide(cloth.settling === true)
  }

  reset(): void {
    this.tracker.read(worldMatrixOf(this.mesh))
    this.#pins.read()
    this.#resetWithPins()
  }

  dispose(): void {
    this.cloth.remove()
    this.drawn.dispose()
  }

  #resetWithPins(): void {
    this.#pins.detach()
    this.#resetParticles()
    this.#pins.update(this)
    this.#needsSettling = this.needsDraw = true
  }

  /** Puts the particles in the rest shape, under the mesh's present transform. */
  #resetParticles(): void {
    this.#reshape()
    this.#teleportToMesh()
    this.onReset?.()
    this.cloth.reset()
  }

  #teleportToMesh(): void {
    this.#position.copy(this.tracker.to.position)
    this.#quaternion.copy(this.tracker.to.quaternion)
    this.#teleport()
  }

  /** Takes the cloth through the same jump as a tracked object. */
  #jumpWith({ from, to }: TransformTracker): void {
    turn.copy(from.quaternion).invert().premultiply(to.quaternion)
    this.#position.sub(from.position).applyQuaternion(turn).add(to.position)
    this.#quaternion.premultiply(turn).normalize()
    this.#teleport()
  }

  #teleport(): void {
    this.cloth.teleport({ position: this.#position.toArray(), quaternion: this.#quaternion.toArray() })
  }

  /** Follows a change of scale, and returns the largest factor by which an axis has grown or shrunk. */
  #reshape(): number {
    const { stretch, stretchVersion, to } = this.tracker
    if (stretchVersion === this.#stretchVersion) return 1
    this.#stretchVersion = stretchVersion
    try {
      this.cloth.reshape(transformPoints(this.#shape, stretch))
    } catch (error) {
      // A cloth that shrinks to nothing gets smaller than the core allows, and then keeps its last shape.
      if ((error as DraperyError).code !== 'limit-exceeded') throw error
    }
    const ratios = this.#scale.divide(to.scale).toArray().map(Math.abs)
    this.#scale.copy(to.scale)
    return Math.max(...ratios, 1 / Math.min(...ratios))
  }
}
