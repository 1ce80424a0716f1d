import { Matrix4 } from 'three'
import type { Sampling } from '../motion/jumps.js'
import { TransformTracker } from '../motion/tracker.js'
import { resolveObject, worldMatrixOf } from '../objects.js'
import { selectVertices } from '../select/select-vertices.js'
import type { Corrections } from './corrections.js'
import { isDefaultSheet } from './default-sheet.js'
import { Hold } from './hold.js'
import { type Pinned, placesOf } from './places.js'
import type { ClothRequest, PinRequest } from './types.js'

const worldToMesh: Matrix4 = /* @__PURE__ */ new Matrix4()

/** Keeps the core's pins equal to those that were asked for. */
export class PinSet {
  readonly #owner: Pinned
  readonly #request: ClothRequest
  readonly #holds: Map<PinRequest, Hold> = new Map()
  /** The holds that have vertices, in the order in which they were asked for. */
  #gripping: Hold[] = []
  #changed: boolean = true

  constructor(owner: Pinned, request: ClothRequest) {
    this.#owner = owner
    this.#request = request
  }

  /** Takes hold of a new cloth. Every selector is checked first, even one whose anchor is yet to come. */
  restart(): void {
    const { pins } = this.#request
    const selections = pins.map((pin) => selectVertices(this.#owner.rest, pin.vertices))
    for (const [i, pin] of pins.entries()) pin.selected = selections[i]
    this.update()
  }

  /** Samples the anchors, and returns whether one that holds something has moved. */
  read(sampling?: Sampling): boolean {
    let moved = false
    for (const { anchor, tracker } of this.#gripping) {
      tracker.read(worldMatrixOf(anchor), sampling)
      moved ||= tracker.moved
    }
    return moved
  }

  /** The tracker whose jump takes the cloth along. There is none while some pin stays behind. */
  jumpLeader({ jumpDistance }: Sampling): TransformTracker | undefined {
    for (const { tracker } of this.#gripping) if (!tracker.jumped) return undefined
    if (this.#owner.tracker.jumped) return this.#owner.tracker
    return jumpDistance > 0 ? this.#gripping[0]?.tracker : undefined
  }

  /** Follows pins that were added, changed, scaled or removed, and returns whether they were gripped anew. */
  update(): boolean {
    const { pins } = this.#request
    let held = 0
    for (const pin of pins) if (this.#follow(pin)) held++
    if (held < this.#holds.size) {
      for (const pin of this.#holds.keys()) if (!pins.includes(pin)) this.#drop(pin)
    }
    if (!this.#changed) {
      for (const hold of this.#gripping) hold.followScale()
      return false
    }
    // The later pin wins a vertex, so all are gripped again, from the last.
    this.release()
    this.#gripping = pins.flatMap((pin) => this.#holds.get(pin) ?? [])
    const taken = new Uint8Array(this.#owner.rest.first.length)
    for (const hold of [...this.#gripping].reverse()) hold.grip(this.#owner.cloth, taken)
    this.#changed = false
    return true
  }

  /** Lets go until the next `update`. */
  release(): void {
    for (const hold of this.#gripping) hold.release()
    this.#changed = true
  }

  /** Forgets what was selected and where it was taken, because the scene was still being set up. */
  forget(): void {
    for (const pin of this.#request.pins) {
      this.#drop(pin)
      pin.selected = undefined
    }
  }

  land(): void {
    for (const { tracker } of this.#gripping) tracker.land()
  }

  move(progress: number): void {
    for (const hold of this.#gripping) hold.move(progress)
  }

  draw(corrections: Corrections): void {
    worldToMesh.copy(this.#owner.tracker.matrix).invert()
    for (const hold of this.#gripping) hold.draw(corrections, worldToMesh)
  }

  /** Brings one pin's hold up to date, and returns whether it has one. */
  #follow(pin: PinRequest): boolean {
    const vertices = this.#verticesOf(pin)
    const anchor = vertices.length > 0 ? resolveObject(pin.to) : null
    let hold = this.#holds.get(pin)
    if (hold && hold.anchor !== anchor) {
      this.#drop(pin)
      hold = pin.bind = undefined
    }
    if (!anchor) return false
    if (!hold) {
      const tracker = new TransformTracker()
      if (!tracker.read(worldMatrixOf(anchor))) return false
      hold = new Hold(anchor, tracker)
      this.#holds.set(pin, hold)
    }
    const changed = hold.snap !== pin.snap || !sameVertices(hold.vertices, vertices)
    hold.vertices = vertices
    hold.snap = pin.snap
    if (changed) hold.places = placesOf(this.#owner, pin, hold)
    this.#changed ||= changed
    return true
  }

  #verticesOf(pin: PinRequest): Uint32Array {
    const { pins, settings } = this.#request
    const bare = pins.length === 1 && settings.pin === null && isDefaultSheet(this.#owner.rest.geometry)
    if (bare) return selectVertices(this.#owner.rest, 'top')
    pin.selected ??= selectVertices(this.#owner.rest, pin.vertices)
    return pin.selected
  }

  #drop(pin: PinRequest): void {
    this.#holds.get(pin)?.release()
    if (this.#holds.delete(pin)) this.#changed = true
  }
}

function sameVertices(a: Uint32Array, b: Uint32Array): boolean {
  return a === b || (a.length === b.length && a.every((vertex, i) => vertex === b[i]))
}
