import { Matrix4, type Mesh } from 'three'
import { DraperyError, type World } from '#core'
import type { Driver, SceneObject } from '../driver.js'
import { type Sampling, samplingOn } from '../motion/jumps.js'
import { stretchDiffers, TransformTracker } from '../motion/tracker.js'
import { worldMatrixOf } from '../objects.js'
import { Restarter, watchGeometry } from '../restarter.js'
import type { HairLook } from './hair-look.js'
import { HeadCollider } from './head-collider.js'
import { Ribbons, scalpOf } from './ribbons.js'
import { RunningHair } from './running-hair.js'
import type { HairRequest } from './settings.js'
import { headOf, USUAL_HEAD } from './style-of.js'

/** While its scale changes, hair is grown again each time that its volume has changed by this factor. */
const OUTGROWN: number = 1.3
/** Seconds for which a scale has to hold to be final. An animation may skip frames, or creep towards its end. */
const SCALE_HOLD: number = 0.2
/** A change of scale under this share is drawn, but not worth new hair. */
const SCALE_TOLERANCE: number = 1e-3

/** Keeps hair running for whichever scalp, head and scale a mesh has. */
export class HairDriver implements Driver {
  readonly #world: World
  readonly #mesh: Mesh
  readonly #look: HairLook
  readonly #collider: HeadCollider
  readonly #tracker: TransformTracker = new TransformTracker()
  #request: HairRequest
  readonly #restarter: Restarter<RunningHair> = new Restarter(
    (watch) => {
      if (this.#request.guides) return
      const { geometry, up } = this.#mesh
      watchGeometry(watch, scalpOf(geometry))
      watchGeometry(watch, headOf(this.#mesh)?.geometry)
      for (let axis = 0; axis < 3; axis++) watch(up.getComponent(axis))
    },
    (running) => running.dispose(),
  )
  /** The stretch under which hair was last grown, or refused. */
  readonly #stretch: Matrix4 = new Matrix4().makeScale(0, 0, 0)
  #scaleHeld: number = Infinity
  /** Before its first frame, a move is set-up, and is not swept. */
  #started: boolean = false

  constructor(world: World, objects: readonly SceneObject[], mesh: Mesh, look: HairLook, request: HairRequest) {
    this.#world = world
    this.#mesh = mesh
    this.#look = look
    this.#request = request
    this.#collider = new HeadCollider(world, objects)
    if (this.#tracker.read(worldMatrixOf(mesh))) this.#start(request)
  }

  get running(): RunningHair | null {
    return this.#restarter.running
  }

  /** Applies a request, to new hair if it needs other guides. */
  set(request: HairRequest): void {
    const { running } = this
    const wasShown = this.#mesh.geometry === running?.drawn.geometry
    if (running?.accepts(request)) running.set(request)
    else if (running) this.#start(request)
    else this.#restarter.retry()
    this.#request = request
    if (wasShown) this.#show()
  }

  sample(given?: Sampling): boolean {
    const mesh = this.#mesh
    const tracker = this.#tracker
    const sampling = this.#started ? given : undefined
    this.#started ||= given !== undefined
    const version = tracker.stretchVersion
    const usable = tracker.read(worldMatrixOf(mesh), samplingOn(mesh, sampling))
    if (tracker.moved && (tracker.jumped || !sampling)) {
      tracker.skipMotion()
      this.running?.hair.teleport(tracker.pose)
    }
    const headMoves = this.#sampleHead(sampling)
    if (!sampling) this.#scaleHeld = Infinity
    else if (version !== tracker.stretchVersion) this.#scaleHeld = 0
    else if (!sampling.midFrame) this.#scaleHeld += sampling.seconds
    const isScaling = this.#scaleHeld < SCALE_HOLD
    if (this.#isResized(isScaling)) this.#restarter.invalidate()
    if (usable && this.#restarter.outdated) this.#start(this.#request)
    if (this.running && mesh.geometry !== this.running.drawn.geometry) this.#show()
    if (mesh.material !== this.#look.lit) {
      mesh.material = this.#look.lit
      throw new DraperyError('invalid-use', 'Hair has a material of its own; set its color and shine instead.')
    }
    return headMoves || tracker.moved || isScaling
  }

  prepare(): void {
    this.running?.prepare(this.#request.settle)
  }

  move(progress: number): void {
    this.#collider.move(progress)
    this.#tracker.seek(progress)
    this.running?.hair.moveTo(this.#tracker.pose)
  }

  draw(blend: number): void {
    this.running?.drawn.draw(blend)
  }

  get onError(): Driver['onError'] {
    return this.#request.onError
  }

  dispose(): void {
    this.#collider.remove()
    this.#restarter.stop()
    this.#look.dispose()
    this.#show()
  }

  #sampleHead(sampling?: Sampling): boolean {
    const { collider, guides } = this.#request
    const { running } = this
    const head = headOf(this.#mesh)
    const isAssumed = collider && running && !head && !guides && !running.scalp
    if (isAssumed) return this.#collider.sample(this.#mesh, USUAL_HEAD / running.stretch.getMaxScaleOnAxis(), sampling)
    return this.#collider.sample(collider ? head : null, 0, sampling)
  }

  #isResized(isScaling: boolean): boolean {
    const { stretch } = this.#tracker
    const growth = stretch.determinant() / this.#stretch.determinant()
    const outgrown = !(growth < OUTGROWN && growth > 1 / OUTGROWN)
    return outgrown || (!isScaling && stretchDiffers(stretch, this.#stretch, SCALE_TOLERANCE))
  }

  #start(request: HairRequest): void {
    const [object, tracker, look] = [this.#mesh, this.#tracker, this.#look]
    this.#stretch.copy(tracker.stretch)
    try {
      this.#restarter.start(() => {
        const running = new RunningHair(this.#world, { object, tracker, look }, scalpOf(object.geometry), request)
        this.#request = request
        return running
      })
    } finally {
      this.#show()
    }
  }

  /** Puts the drawn hairs in the place of the scalp. */
  #show(): void {
    const scalp = scalpOf(this.#mesh.geometry)
    this.#mesh.geometry = Object.assign(this.running?.drawn.geometry ?? new Ribbons(), { scalp })
  }
}
