import { type Bone, Matrix4, type Object3D } from 'three'
import { type Cloth, type Collider, type DrawnMoment, invalid } from '#core'

/** The object for which each of the core's cloths and colliders stands. */
export const owners: WeakMap<Cloth | Collider, Object3D> = /* @__PURE__ */ new WeakMap()

/** The moment at which each cloth was last drawn, which is what overlays show. */
export const drawnMoments: WeakMap<Cloth, DrawnMoment> = /* @__PURE__ */ new WeakMap()

/** The meshes that garments have replaced. They are no obstacles. */
export const replaced: WeakSet<Object3D> = /* @__PURE__ */ new WeakSet()

/** The world matrices that `placeInWorld` has given. Through the parent's and back, they would pick up rounding. */
const exactMatrices: WeakMap<Object3D, Matrix4> = /* @__PURE__ */ new WeakMap()

/** During `keepingWorldMatrices`, what each world matrix was before. */
let saved: Map<Object3D, Matrix4> | null = null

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
  if (saved && !saved.has(object)) saved.set(object, object.matrixWorld.clone())
  // Forced, for objects with `matrixAutoUpdate` off; then flagged again, so that the renderer reaches their children.
  object.matrixWorldNeedsUpdate = true
  object.updateWorldMatrix(false, false)
  object.matrixWorldNeedsUpdate = true
  const exact = exactMatrices.get(object)
  return exact ? object.matrixWorld.copy(exact) : object.matrixWorld
}

/** Gives an object the local transform that puts it at a world matrix. Its `updateMatrix` must leave `matrix` alone. */
export function placeInWorld(object: Object3D, world: Matrix4): void {
  const { matrix, parent } = object
  if (!exactMatrices.has(object)) exactMatrices.set(object, new Matrix4())
  exactMatrices.get(object)?.copy(world)
  matrix
    .copy(parent ? worldMatrixOf(parent) : matrix.identity())
    .invert()
    .multiply(world)
  // These are for exporters and other readers. They cannot hold a shear.
  if (matrix.determinant()) matrix.decompose(object.position, object.quaternion, object.scale)
  else object.scale.setFromMatrixScale(matrix.makeScale(0, 0, 0))
  worldMatrixOf(object, true)
}

/**
 * Runs an action that reads poses, and puts the world matrices back as they were. A skinned mesh is measured wrongly
 * once its bones' matrices are newer than its own, and helpers such as drei's `<Center>` measure before any render.
 */
export function keepingWorldMatrices<T>(action: () => T): T {
  if (saved) return action()
  saved = new Map()
  try {
    return action()
  } finally {
    for (const [object, matrix] of saved) object.matrixWorld.copy(matrix)
    saved = null
  }
}

export function isWithin(object: Object3D | null, ancestor: Object3D): boolean {
  return object !== null && (object === ancestor || isWithin(object.parent, ancestor))
}

/** The topmost bone at or above an object. */
export function topBoneOf(object: Object3D | null): Object3D | undefined {
  return object ? (topBoneOf(object.parent) ?? ((object as Bone).isBone ? object : undefined)) : undefined
}
