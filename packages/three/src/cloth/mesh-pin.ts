import { Matrix4, type Object3D, Vector3 } from 'three'
import { type Cloth, type Pin, sameValues } from '#core'
import { TransformTracker } from '../motion/tracker.js'
import { isWithin, resolveObject, worldMatrixOf } from '../objects.js'
import type { Settings } from '../options.js'
import { transformPoints } from '../points.js'
import type { RestMesh } from '../select/rest-mesh.js'
import type { Corrections } from './corrections.js'
import type { ClothPinOptions } from './types.js'

/** A running cloth, as its pins see it. */
export interface PinnedCloth {
  readonly cloth: Cloth
  readonly rest: RestMesh
  readonly mesh: Object3D
  /** Follows `mesh`. */
  readonly tracker: TransformTracker
}

const point: Vector3 = /* @__PURE__ */ new Vector3()
const toMesh: Matrix4 = /* @__PURE__ */ new Matrix4()

/** Vertices that are fixed in the frame of an anchor object. It outlives the core's cloth and the core's pin. */
export class MeshPin {
  settings: Settings<ClothPinOptions>
  /** What `settings.vertices` selects in the running cloth, once that is known. */
  selected: Uint32Array | undefined
  /** The object that it follows now, and that object's motion. There is none while it has no vertices. */
  anchor: Object3D | null = null
  tracker: TransformTracker = new TransformTracker()
  /** From the mesh's frame to that of an anchor inside it, as it was when that anchor was first followed. */
  meshToAnchor: Matrix4 | undefined
  #vertices: Uint32Array = new Uint32Array()
  #snap: boolean = false
  /** xyz per vertex, in the anchor's own frame. */
  #offsets: Float64Array = new Float64Array()
  /** The vertices that no later pin has taken, and their offsets. */
  #held: Uint32Array = new Uint32Array()
  #heldOffsets: Float64Array = new Float64Array()
  #stretchVersion: number = 0
  #gliding: boolean = false
  #pin: Pin | null = null

  constructor(settings: Settings<ClothPinOptions>) {
    this.settings = settings
  }

  /** Follows a change of anchor, vertices or `snap`. Returns whether there was one, which calls for `attach`. */
  update(target: PinnedCloth, vertices: Uint32Array): boolean {
    const { to, snap } = this.settings
    const anchor = vertices.length > 0 ? resolveObject(to) : null
    const lost = this.anchor !== null && this.anchor !== anchor
    if (lost) {
      this.anchor = null
      this.meshToAnchor = undefined
    }
    if (!anchor) return lost
    if (!this.anchor) {
      this.tracker = new TransformTracker()
      if (!this.tracker.read(worldMatrixOf(anchor))) return lost
    }
    const changed = !this.anchor || snap !== this.#snap || !sameValues(vertices, this.#vertices)
    this.anchor = anchor
    this.#vertices = vertices
    this.#snap = snap
    if (changed) this.#offsets = this.#findOffsets(target, anchor)
    return changed
  }

  /** Pins the vertices that are not yet `taken` in the core, where they glide to their offsets. */
  attach(cloth: Cloth, taken: Uint8Array): void {
    const vertices = this.#vertices
    this.#held = vertices.filter((vertex) => !taken[vertex])
    this.#heldOffsets = this.#offsets.filter((_, i) => !taken[vertices[(i / 3) | 0]])
    for (const vertex of vertices) taken[vertex] = 1
    if (this.#held.length > 0) this.#pin = cloth.pin(this.#held, this.tracker.pose)
    this.#sendOffsets()
  }

  detach(): void {
    this.#pin?.remove()
    this.#pin = null
  }

  followScale(): void {
    if (this.#stretchVersion !== this.tracker.stretchVersion) this.#sendOffsets()
  }

  move(progress: number): void {
    this.tracker.seek(progress)
    this.#pin?.moveTo(this.tracker.pose)
  }

  /** Draws the vertices on the anchor as it is now, which the last step may not have reached. */
  draw(corrections: Corrections, worldToMesh: Matrix4): void {
    this.#gliding &&= this.#pin?.gliding === true
    if (this.#gliding) return
    toMesh.multiplyMatrices(worldToMesh, this.tracker.matrix)
    for (let i = 0; i < this.#held.length; i++) {
      corrections.move(this.#held[i], point.fromArray(this.#heldOffsets, 3 * i).applyMatrix4(toMesh))
    }
  }

  /** An anchor inside the mesh holds vertices at their rest place; one outside, like a hand, takes them where they are. */
  #findOffsets({ cloth, rest, mesh, tracker }: PinnedCloth, anchor: Object3D): Float64Array {
    const worldToAnchor = this.tracker.matrix.clone().invert()
    if (!this.#snap && !isWithin(anchor, mesh))
      return transformPoints(rest.gather(cloth.positions, this.#vertices), worldToAnchor)
    let offsets = rest.gather(rest.positions, this.#vertices)
    if (anchor !== mesh) {
      this.meshToAnchor ??= worldToAnchor.multiply(tracker.matrix)
      offsets = transformPoints(offsets, this.meshToAnchor)
    }
    return this.#snap ? centred(offsets) : offsets
  }

  /** The core's pins have a pose but no scale, so the anchor's is worked into the offsets. */
  #sendOffsets(): void {
    this.#stretchVersion = this.tracker.stretchVersion
    this.#pin?.place(transformPoints(this.#heldOffsets, this.tracker.stretch))
    this.#gliding = true
  }
}

function centred(points: Float64Array): Float64Array {
  const sum = new Vector3()
  for (let i = 0; i < points.length; i += 3) sum.add(point.fromArray(points, i))
  return transformPoints(points, new Matrix4().setPosition(sum.multiplyScalar(-3 / points.length)))
}
