import { type Intersection, Vector3 } from 'three'
import type { DragHandle } from '../pointer-drag.js'
import { best } from '../points.js'
import { ClothMesh } from './cloth-mesh.js'
import { sourceVertices } from './drawn-geometry.js'

/** Grabs the vertex nearest to a hit, if that is on a running cloth. */
export function grabCloth({ object: mesh, face, point }: Intersection): DragHandle | null {
  if (!face || !(mesh instanceof ClothMesh) || !mesh.cloth) return null
  const { cloth } = mesh
  const placeOf = (vertex: number): Vector3 => new Vector3().fromArray(cloth.positions, 3 * vertex)
  const corners = [face.a, face.b, face.c].flatMap((corner) => sourceVertices(mesh.geometry, corner))
  const vertex = best(corners, (corner) => -placeOf(corner).distanceTo(point))
  const grab = cloth.grab(vertex)
  return {
    start: placeOf(vertex),
    moveTo: (place) => mesh.cloth === cloth && grab.moveTo(place.toArray()),
    release: () => mesh.cloth === cloth && grab.remove(),
  }
}
