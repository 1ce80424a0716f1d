import type { ThreeEvent } from '@react-three/fiber'
import { type Intersection, type Mesh, type Object3D, type Sphere, Triangle, Vector3 } from 'three'
import type { DragHandle } from '#three'

/** `@pmndrs/pointer-events`, which delivers the events of `@react-three/xr`, adds these methods to every object. */
type Capturing = Object3D & Pick<Element, 'setPointerCapture' | 'releasePointerCapture' | 'hasPointerCapture'>

/** Follows controllers, hands and fingertips, which send no events to the page. Each drags a point of its own. */
export class XRDrag {
  readonly #object: Capturing
  /** By pointer id. `offset` leads from the pointer's point to the grabbed one. */
  readonly #drags: Map<number, { handle: DragHandle; offset: Vector3 }> = new Map()

  static isSupported(object: Object3D): boolean {
    return 'setPointerCapture' in object
  }

  constructor(object: Object3D) {
    this.#object = object as Capturing
  }

  /** Drags what `grab` returns, if the press may start a drag. */
  start({ button, pointerId, point }: ThreeEvent<PointerEvent>, grab: () => DragHandle | null): void {
    const handle = button === 0 && XRDrag.isSupported(this.#object) && !this.#drags.has(pointerId) && grab()
    if (!handle) return
    this.#drags.set(pointerId, { handle, offset: handle.start.clone().sub(point) })
    this.#object.setPointerCapture(pointerId)
  }

  /** Takes any later event, and tells whether it belongs to a drag. */
  update({ pointerId, point }: ThreeEvent<PointerEvent>): boolean {
    const drag = this.#drags.get(pointerId)
    if (!drag) return false
    // A release, a disconnected controller and the end of the session all end the capture.
    if (this.#object.hasPointerCapture(pointerId)) drag.handle.moveTo(point.clone().add(drag.offset))
    else this.#end(pointerId)
    return true
  }

  dispose(): void {
    for (const pointerId of this.#drags.keys()) this.#end(pointerId)
  }

  #end(pointerId: number): void {
    this.#drags.get(pointerId)?.handle.release()
    this.#drags.delete(pointerId)
    this.#object.releasePointerCapture(pointerId)
  }
}

/**
 * Adds the point of a mesh that is nearest to a hand or a fingertip, if it is within `sphere`. Without this method,
 * `@pmndrs/pointer-events` tests the bounding box, most of which is empty around draped cloth.
 */
export function spherecast(this: Mesh, sphere: Sphere, intersects: Intersection[]): void {
  const { index, attributes, boundingSphere } = this.geometry
  const { position } = attributes
  if (!position || boundingSphere?.clone().applyMatrix4(this.matrixWorld).intersectsSphere(sphere) === false) return
  const centre = this.worldToLocal(sphere.center.clone())
  const [triangle, point] = [new Triangle(), new Vector3()]
  const vertexAt = (corner: number): number => index?.getX(corner) ?? corner
  let nearest: Intersection | undefined
  for (let corner = 0; corner < (index ?? position).count; corner += 3) {
    const a = vertexAt(corner)
    const b = vertexAt(corner + 1)
    const c = vertexAt(corner + 2)
    triangle.setFromAttributeAndIndices(position, a, b, c).closestPointToPoint(centre, point)
    const distance = point.applyMatrix4(this.matrixWorld).distanceTo(sphere.center)
    if (!(distance < (nearest?.distance ?? sphere.radius))) continue
    const face = { a, b, c, normal: triangle.getNormal(new Vector3()), materialIndex: 0 }
    nearest = { object: this, distance, point: point.clone(), face, faceIndex: corner / 3 }
  }
  if (nearest) intersects.push(nearest)
}
