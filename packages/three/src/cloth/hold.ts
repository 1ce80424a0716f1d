import { Matrix4, type Object3D, Vector3 } from 'three'
import type { Cloth, Pin } from '#core'
import type { TransformTracker } from '../motion/tracker.js'
import { transformPoints } from '../points.js'
import type { Corrections } from './corrections.js'

const point: Vector3 = /* @__PURE__ */ new Vector3()
const toMesh: Matrix4 = /* @__PURE__ */ new Matrix4()

/** Vertices that are fixed in the frame of one anchor. */
export class Hold {
  readonly anchor: Object3D
  readonly tracker: TransformTracker
  vertices: Uint32Array = new Uint32Array()
  snap: boolean = false
  /** xyz per vertex, in the anchor's own frame. */
  places: Float64Array = new Float64Array()
  /** The vertices that no later pin has taken, and their places. */
  #held: Uint32Array = new Uint32Array()
  #heldPlaces: Float64Array = new Float64Array()
  #stretchVersion: number = 0
  #gliding: boolean = false
  #pin: Pin | null = null

  constructor(anchor: Object3D, tracker: TransformTracker) {
    this.anchor = anchor
    this.tracker = tracker
  }

  /** Takes the vertices that are not yet `taken` where they are, and sends them to their places. */
  grip(cloth: Cloth, taken: Uint8Array): void {
    const { vertices } = this
    this.#held = vertices.filter((vertex) => !taken[vertex])
    this.#heldPlaces = this.places.filter((_, i) => !taken[vertices[(i / 3) | 0]])
    for (const vertex of vertices) taken[vertex] = 1
    if (this.#held.length > 0) this.#pin = cloth.pin(this.#held, this.tracker.pose)
    this.#place()
  }

  release(): void {
    this.#pin?.remove()
    this.#pin = null
  }

  followScale(): void {
    if (this.#stretchVersion !== this.tracker.stretchVersion) this.#place()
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
      corrections.move(this.#held[i], point.fromArray(this.#heldPlaces, 3 * i).applyMatrix4(toMesh))
    }
  }

  #place(): void {
    this.#stretchVersion = this.tracker.stretchVersion
    // The core's pins have no scale.
    this.#pin?.place(transformPoints(this.#heldPlaces, this.tracker.stretch))
    this.#gliding = true
  }
}
