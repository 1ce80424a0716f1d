import { Matrix4, type Object3D, Vector3 } from 'three'
import type { Cloth } from '#core'
import type { TransformTracker } from '../motion/tracker.js'
import { isWithin } from '../objects.js'
import { transformPoints } from '../points.js'
import type { RestMesh } from '../select/rest-mesh.js'
import type { Hold } from './hold.js'
import type { PinRequest } from './types.js'

/** A cloth, as its pins see it. */
export interface Pinned {
  readonly cloth: Cloth
  readonly rest: RestMesh
  readonly mesh: Object3D
  /** Follows `mesh`. */
  readonly tracker: TransformTracker
}

/**
 * Where a hold's vertices belong, in the frame of its anchor.
 * An anchor inside the mesh holds them at their rest place; one outside, like a hand, takes them where they are.
 */
export function placesOf({ cloth, rest, mesh, tracker }: Pinned, pin: PinRequest, hold: Hold): Float64Array {
  const worldToAnchor = hold.tracker.matrix.clone().invert()
  let places = rest.gather(rest.positions, hold.vertices)
  if (!pin.snap && !isWithin(hold.anchor, mesh)) {
    places = transformPoints(rest.gather(cloth.positions, hold.vertices), worldToAnchor)
  } else if (hold.anchor !== mesh) {
    pin.bind ??= worldToAnchor.multiply(tracker.matrix)
    places = transformPoints(places, pin.bind)
  }
  return pin.snap ? centred(places) : places
}

function centred(points: Float64Array): Float64Array {
  const sum = new Vector3()
  const point = new Vector3()
  for (let i = 0; i < points.length; i += 3) sum.add(point.fromArray(points, i))
  return transformPoints(points, new Matrix4().setPosition(sum.multiplyScalar(-3 / points.length)))
}
