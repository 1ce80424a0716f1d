import { type BufferGeometry, Matrix4, type Mesh, type Object3D, SphereGeometry, Vector3 } from 'three'
import { invalid } from '#core'
import { CREATE_DRIVER } from '../driver.js'
import { isUsable } from '../motion/tracker.js'
import { transformPoints } from '../points.js'
import { givenStyle } from './given-style.js'
import { grow } from './grow.js'
import { readSurface } from './scalp.js'
import type { HairRequest } from './settings.js'
import type { Style } from './types.js'

/** Metres: the radius of the head that is assumed where there is no mesh, scalp or guide. */
export const USUAL_HEAD: number = 0.1

/** The mesh that hair is inside, once that has vertices. Cloth is no head. */
export function headOf({ parent }: Object3D): Mesh | null {
  const mesh = parent as Mesh | null
  return mesh?.isMesh && !(CREATE_DRIVER in mesh) && mesh.geometry.attributes.position?.count ? mesh : null
}

/** An object's `up`, as a unit vector in the rigid frame of its head. */
export function upOf({ up }: Object3D, stretch: Matrix4): Vector3 {
  if (!(up.lengthSq() > 0 && up.lengthSq() < Infinity)) throw invalid('up', up.toArray(), 'a direction')
  return up.clone().transformDirection(stretch)
}

/** The frame in which hair is combed, within that of its head: the face is at +z, or at −y if z is up. */
function combFrame(object: Object3D, stretch: Matrix4): Matrix4 {
  const up = upOf(object, stretch)
  const zIsUp = Math.abs(object.up.z) > 0.9 * object.up.length()
  const front = (zIsUp ? new Vector3(0, -1, 0) : new Vector3(0, 0, 1)).transformDirection(stretch)
  front.projectOnPlane(up).normalize()
  const side = new Vector3().crossVectors(up, front).multiplyScalar(Math.sign(stretch.determinant()))
  return new Matrix4().makeBasis(side, up, front)
}

/** A style through a matrix that only turns or mirrors. */
function turnedStyle(style: Style, frame: Matrix4): Style {
  const { surface } = style
  const outward = new Vector3()
  for (let i = 0; i < surface.length; i += 4) outward.fromArray(surface, i).applyMatrix4(frame).toArray(surface, i)
  const roots = (): ((root: Vector3) => number) => {
    const next = style.roots()
    return (root) => {
      const guide = next(root)
      root.applyMatrix4(frame)
      return guide
    }
  }
  return { ...style, positions: transformPoints(style.positions, frame), roots }
}

/** The style of a hair whose world matrix has this stretch: its guides, or else grown on its scalp or its head. */
export function styleOf(object: Object3D, scalp: BufferGeometry | null, stretch: Matrix4, request: HairRequest): Style {
  const { guides } = request
  if (guides)
    return givenStyle({ ...guides, positions: transformPoints(guides.positions, stretch) }, upOf(object, stretch))

  const frame = combFrame(object, stretch)
  const toComb = frame.clone().transpose().multiply(stretch)
  const mesh = headOf(object)
  const fromMesh = object.matrix.clone().invert().premultiply(toComb)
  const head = mesh && isUsable(fromMesh) ? readSurface(mesh.geometry, fromMesh) : null
  const given = scalp && readSurface(scalp, toComb)
  const assumed = head || given ? null : readSurface(new SphereGeometry(USUAL_HEAD), new Matrix4())
  return turnedStyle(grow(given, head ?? assumed, request), frame)
}
