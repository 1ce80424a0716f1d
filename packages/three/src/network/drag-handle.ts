import { Vector3 } from 'three'
import type { DragHandle } from '../pointer-drag.js'
import { best } from '../points.js'
import type { NetworkMesh } from './network-mesh.js'

/** Grabs the point of a network that is nearest to a place in the world. */
export function grabNetwork(mesh: NetworkMesh, near: Vector3): DragHandle | null {
  const { network } = mesh
  if (network.points.length === 0) return null
  const placeOf = (index: number): Vector3 => mesh.localToWorld(new Vector3().fromArray(network.positions, 3 * index))
  const point = best(network.points, ({ index }) => -placeOf(index).distanceTo(near))
  const grab = network.grab(point)
  return {
    start: placeOf(point.index),
    moveTo: (place) => grab.moveTo(mesh.worldToLocal(place).toArray()),
    release: () => grab.release(),
  }
}
