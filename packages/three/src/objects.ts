import type { Bone, Matrix4, Object3D } from 'three'
import { type Cloth, type Collider, invalid } from '#core'

/** The object for which each of the core's cloths and colliders stands. */
export const owners: WeakMap<Cloth | Collider, Object3D> = /* @__PURE__ */ new WeakMap()

/** The meshes that garments have replaced. They are no obstacles. */
export const replaced: WeakSet<Object3D> = /* @__PURE__ */ new WeakSet()

/** An object, or a box that may come to hold one, such as a React ref. */
export type ObjectSource = Object3D | { readonly current: Object3D | null | undefined } | null

export function resolveObject(source: ObjectSource): Object3D | null {
  return source && 'current' in source ? (source.current ?? null) : source
}

export function checkObject(name: string, source: ObjectSource): void {
  const known = source === null || (typeof source === 'object' && ('current' in source || source.isObject3D))
  if (!known) throw invalid(name, source, 'an Object3D, or a ref to one')
}

/** The world matrix that the next render will use. With `parentKnown`, the parent's is taken to be up to date. */
export function worldMatrixOf(object: Object3D, parentKnown?: boolean): Matrix4 {
  if (object.parent && !parentKnown) worldMatrixOf(object.parent)
  // Forced, for objects with `matrixAutoUpdate` off; then flagged again, so that the renderer reaches their children.
  object.matrixWorldNeedsUpdate = true
  object.updateWorldMatrix(false, false)
  object.matrixWorldNeedsUpdate = true
  return object.matrixWorld
}

export function isWithin(object: Object3D | null, ancestor: Object3D): boolean {
  return object !== null && (object === ancestor || isWithin(object.parent, ancestor))
}

/** The topmost bone at or above an object. */
export function topBoneOf(object: Object3D | null): Object3D | undefined {
  return object ? (topBoneOf(object.parent) ?? ((object as Bone).isBone ? object : undefined)) : undefined
}
