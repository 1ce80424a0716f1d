import { type BufferGeometry, Matrix4, type Mesh, type Vector3 } from 'three'
import type { Cloth, ClothSettings, DraperyError, Engine } from '#core'
import type { Sampling } from '../motion/jumps.js'
import { isEven, type TransformTracker } from '../motion/tracker.js'
import { owners, worldMatrixOf } from '../objects.js'
import { signature } from '../options.js'
import { transformPoints } from '../points.js'
import { RestMesh } from '../select/rest-mesh.js'
import { selectVertices, type VertexSelector } from '../select/select-vertices.js'
import { Carrier } from './carrier.js'
import { DrawnGeometry } from './drawn-geometry.js'
import { meshDataOf } from './mesh-data.js'
import { PinSet } from './pin-set.js'
import type { ClothMeshOptions, ClothRequest } from './types.js'

/** Springs cannot follow a size that changes by more than this factor at once, as it does when growing from 0. */
const MAX_RESIZE: number = 4
/** A cloth with an `edgeLength` starts again once it has grown by this factor. */
const MAX_GROWTH: number = 1.5

/** The part of the options that is the core's. */
function coreSettings(options: ClothMeshOptions): ClothSettings {
  const { fabric, wind, selfCollision, refine, smooth, collisionGroups } = options
  return { fabric, wind, selfCollision, refine: refine ?? { levels: 0 }, smooth, collisionGroups }
}

/** Text that is equal for options between which a cloth can change without starting again. */
export function buildOf({ refine, edgeLength }: ClothMeshOptions): string {
  return signature([refine?.levels ?? 0, edgeLength])
}

/**
 * One geometry as cloth. The core is given it scaled but not placed, and is then told the mesh's pose,
 * so the rest shape has the same bits anywhere in the world.
 */
export class RunningCloth {
  readonly cloth: Cloth
  readonly rest: RestMesh
  /** The `buildOf` the options that it was started with. */
  readonly build: string
  /** The scale past which the mesh that `edgeLength` has built is too coarse. */
  readonly maxSize: number
  /** Whether it has to be drawn even if it sleeps. */
  stale: boolean = true
  /** Called when it is about to be put at rest. A garment then says where. */
  onRestore?: () => void
  drawn: DrawnGeometry
  readonly pins: PinSet
  readonly #mesh: Mesh
  readonly #tracker: TransformTracker
  readonly #carrier: Carrier
  #signature: string
  #stretchVersion: number
  /** The scale of the rest shape. */
  readonly #scale: Vector3
  /** Until its first frame, a cloth takes every move as part of its set-up. */
  #shown: boolean = false
  #unsettled: boolean = true
  #smooth: number | undefined
  /** The rest shape, in the geometry's own frame. */
  #shape: Float64Array

  constructor(world: Engine, mesh: Mesh, source: BufferGeometry, tracker: TransformTracker, request: ClothRequest) {
    const { positions, ...topology } = meshDataOf(source)
    const settings = coreSettings(request.settings)
    const size = tracker.stretch.getMaxScaleOnAxis()
    // Seams and threads are found before any squashing, which would weld rows that a growing scale is about to part.
    const even = isEven(tracker.stretch) && tracker.to.scale.z > 0
    const scaled = transformPoints(positions, even ? tracker.stretch : new Matrix4().makeScale(size, size, size))
    const edgeLength = request.settings.edgeLength ?? undefined
    this.cloth = world.addCloth({ mesh: { positions: scaled, ...topology }, edgeLength, ...settings })
    owners.set(this.cloth, mesh)
    this.build = buildOf(request.settings)
    this.maxSize = edgeLength ? MAX_GROWTH * size : Infinity
    this.#smooth = settings.smooth
    this.#shape = positions
    this.#carrier = new Carrier(this.cloth)
    this.#mesh = mesh
    this.#tracker = tracker
    this.#signature = signature(settings)
    this.#stretchVersion = even ? tracker.stretchVersion : -1
    this.#scale = tracker.to.scale.clone()
    try {
      this.rest = new RestMesh(source, positions, this.cloth.positions, tracker.matrix)
      this.drawn = new DrawnGeometry(source, this.cloth)
      this.pins = new PinSet({ cloth: this.cloth, rest: this.rest, mesh, tracker }, request)
      this.#carrier.goTo(tracker)
      if (!even) this.#restore()
      this.pins.restart()
    } catch (error) {
      this.cloth.remove()
      throw error
    }
  }

  select(selector: VertexSelector): Uint32Array {
    return selectVertices(this.rest, selector)
  }

  /** Equal settings are not passed on, so they wake nothing. */
  set(options: ClothMeshOptions): void {
    const settings = coreSettings(options)
    const next = signature(settings)
    if (next !== this.#signature) this.cloth.set(settings)
    this.#signature = next
    if (settings.smooth === this.#smooth) return
    this.#smooth = settings.smooth
    this.drawn.geometry.dispose()
    this.drawn = new DrawnGeometry(this.rest.geometry, this.cloth)
    this.stale = true
  }

  sample(sampling?: Sampling): boolean {
    const tracker = this.#tracker
    const pinsMoved = this.pins.read(sampling)
    if (!this.#shown && (tracker.moved || pinsMoved)) {
      this.rest.orient(tracker.matrix)
      this.pins.forget()
      this.#rewind()
      return false
    }
    const leader = sampling && this.pins.jumpLeader(sampling)
    if (leader) {
      this.#carrier.jumpWith(leader)
      this.pins.land()
    }
    const resize = this.#reshape()
    if (resize > MAX_RESIZE) this.#rewind()
    const regripped = this.pins.update()
    this.stale ||= tracker.moved || pinsMoved || regripped
    return pinsMoved && !leader
  }

  /** Takes another rest shape, from the next sample on. */
  morph(shape: Float64Array): void {
    this.#shape = shape
    this.#stretchVersion = -1
  }

  /** Settling waits for this moment, when every collider stands in its place. */
  prepare(seconds: number): void {
    if (this.#unsettled && seconds > 0) this.cloth.settle(seconds)
    this.#unsettled = false
    this.#shown = true
  }

  draw(blend: number): void {
    const { cloth, drawn } = this
    const { sleeping } = cloth
    if (sleeping && !this.stale) return
    // The frame in which it falls asleep is still to be drawn.
    this.stale = !sleeping
    cloth.draw(drawn.target, sleeping ? 1 : blend, this.#tracker.matrix.elements)
    this.pins.draw(drawn.corrections)
    drawn.publish()
    drawn.hide(cloth.settling === true)
  }

  reset(): void {
    this.#tracker.read(worldMatrixOf(this.#mesh))
    this.pins.read()
    this.#rewind()
  }

  remove(): void {
    this.cloth.remove()
    this.drawn.geometry.dispose()
  }

  #rewind(): void {
    this.pins.release()
    this.#restore()
    this.pins.update()
    this.#unsettled = this.stale = true
  }

  /** Puts the particles in the rest shape, under the mesh's present transform. */
  #restore(): void {
    this.#reshape()
    this.#carrier.goTo(this.#tracker)
    this.onRestore?.()
    this.cloth.reset()
  }

  /** Follows a change of scale, and returns the largest factor by which an axis has grown or shrunk. */
  #reshape(): number {
    const { stretch, stretchVersion, to } = this.#tracker
    if (stretchVersion === this.#stretchVersion) return 1
    this.#stretchVersion = stretchVersion
    try {
      this.cloth.reshape(transformPoints(this.#shape, stretch))
    } catch (error) {
      // A cloth that fades away passes the least size that the core takes, and keeps its last shape from there on.
      if ((error as DraperyError).code !== 'limit-exceeded') throw error
    }
    const ratios = this.#scale.divide(to.scale).toArray().map(Math.abs)
    this.#scale.copy(to.scale)
    return Math.max(...ratios, 1 / Math.min(...ratios))
  }
}
