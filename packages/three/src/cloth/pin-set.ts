import { Matrix4, type Object3D } from 'three'
import type { Sampling } from '../motion/jumps.js'
import type { TransformTracker } from '../motion/tracker.js'
import { worldMatrixOf } from '../objects.js'
import { selectVertices, type VertexSelector, warnIfEmpty } from '../select/select-vertices.js'
import type { Corrections } from './corrections.js'
import { isDefaultSheet } from './default-sheet.js'
import { MeshPin, type PinnedCloth } from './mesh-pin.js'

/** Stands for a `pin` option of `null`, which unlike an empty list lets the built-in sheet hang by its top. */
export const UNSET: VertexSelector = []

const worldToMesh: Matrix4 = /* @__PURE__ */ new Matrix4()

/** All the pins of a `ClothMesh`. Its `pin` option is the first, with the mesh itself as anchor. */
export class PinSet {
  /** In the order in which they were added. Of two on a vertex, the later holds it. */
  readonly pins: MeshPin[]
  /** Those that had an anchor at the last `update`. */
  #attached: MeshPin[] = []
  #changed: boolean = true

  constructor(mesh: Object3D) {
    this.pins = [new MeshPin({ vertices: UNSET, to: mesh, snap: false })]
  }

  remove(pin: MeshPin): void {
    if (!this.pins.includes(pin)) return
    this.pins.splice(this.pins.indexOf(pin), 1)
    this.#changed ||= pin.anchor !== null
  }

  /** Moves to a new cloth. Every selector is checked first, so that a bad one leaves the old cloth pinned. */
  start(target: PinnedCloth): void {
    const selections = this.pins.map(({ settings }) => selectVertices(target.rest, settings.vertices))
    this.forget()
    for (const [i, pin] of this.pins.entries()) pin.selected = selections[i]
    try {
      this.update(target)
    } catch (error) {
      this.forget()
      throw error
    }
  }

  /** Leaves the cloth, for good or until the next `start`. */
  stop(): void {
    this.forget()
    for (const pin of this.pins) pin.meshToAnchor = undefined
  }

  /** Samples the anchors, and returns whether one has moved. */
  read(sampling?: Sampling): boolean {
    let moved = false
    for (const { anchor, tracker } of this.#attached) {
      if (anchor) tracker.read(worldMatrixOf(anchor), sampling)
      moved ||= tracker.moved
    }
    return moved
  }

  /** The motion whose jump takes the cloth along. There is none while some anchor stays behind. */
  jumpToFollow(mesh: TransformTracker, { jumpDistance }: Sampling): TransformTracker | undefined {
    for (const { tracker } of this.#attached) if (!tracker.jumped) return undefined
    if (mesh.jumped) return mesh
    return jumpDistance > 0 ? this.#attached[0]?.tracker : undefined
  }

  /** Follows pins that were added, changed, scaled or removed. Returns whether the core's pins were made anew. */
  update(target: PinnedCloth): boolean {
    for (const pin of this.pins) if (pin.update(target, this.#verticesOf(pin, target))) this.#changed = true
    if (!this.#changed) {
      for (const pin of this.#attached) pin.followScale()
      return false
    }
    // The later pin wins a vertex, so all are attached again, from the last.
    this.detach()
    this.#attached = this.pins.filter(({ anchor }) => anchor)
    const taken = new Uint8Array(target.rest.first.length)
    for (const pin of [...this.#attached].reverse()) pin.attach(target.cloth, taken)
    this.#changed = false
    return true
  }

  /** Removes the core's pins until the next `update`. */
  detach(): void {
    for (const pin of this.#attached) pin.detach()
    this.#changed = true
  }

  /** The same, and that `update` also selects vertices and measures their offsets again. */
  forget(): void {
    this.detach()
    for (const pin of this.pins) {
      pin.anchor = null
      pin.selected = undefined
    }
  }

  /** Puts each anchor at its last sample, with no motion. */
  skipMotion(): void {
    for (const { tracker } of this.#attached) tracker.skipMotion()
  }

  move(progress: number): void {
    for (const pin of this.#attached) pin.move(progress)
  }

  draw(corrections: Corrections, meshToWorld: Matrix4): void {
    worldToMesh.copy(meshToWorld).invert()
    for (const pin of this.#attached) pin.draw(corrections, worldToMesh)
  }

  #verticesOf(pin: MeshPin, { rest }: PinnedCloth): Uint32Array {
    const { vertices } = pin.settings
    const bare = vertices === UNSET && this.pins.length === 1 && isDefaultSheet(rest.geometry)
    if (bare) return selectVertices(rest, 'top')
    pin.selected ??= selectVertices(rest, vertices)
    warnIfEmpty(pin, vertices, pin.selected)
    return pin.selected
  }
}
