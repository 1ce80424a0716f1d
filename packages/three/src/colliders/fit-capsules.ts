import { Box3, Matrix4, type Object3D, Quaternion, type SkinnedMesh, Vector3 } from 'three'
import { worldMatrixOf } from '../objects.js'
import { readAttribute } from '../points.js'

/** A vertex counts for its heaviest bone and any with this much weight, so in the middle of a joint for both sides. */
const MIN_WEIGHT: number = 0.35
/** What measures less than this share of the whole body is left to its parent bone: a finger, a toe. */
const MIN_SHARE: number = 0.08
/** A part that is this many times as wide as it is thick gets two capsules, side by side. */
const FLAT: number = 1.4

/** A capsule along the y axis of `offset`, which lies in the frame of a bone. */
export interface Capsule {
  bone: Object3D
  shape: { type: 'capsule'; radius: number; length: number }
  offset: Matrix4
}

/** Capsules around the vertices that each bone carries in the bind pose. */
export function fitCapsules(meshes: SkinnedMesh[]): Capsule[] {
  const carried = new Map<Object3D, Vector3[]>()
  /** For each bone, the bounds of the whole body. A crowd has several bodies, which may differ in their units. */
  const wholes = new Map<Object3D | null, Box3>()
  for (const { geometry, skeleton, bindMatrix } of meshes) {
    const { position, skinIndex, skinWeight } = geometry.attributes
    const weights = readAttribute(skinWeight, 4)
    const whole = wholes.get(skeleton.bones[0]) ?? new Box3()
    for (const bone of skeleton.bones) wholes.set(bone, whole)
    for (let k = 0; k < 4 * position.count; k++) {
      if (weights[k] < MIN_WEIGHT && weights[k] < Math.max(...weights.subarray(k & ~3, (k | 3) + 1))) continue
      const joint = skinIndex.getComponent(k >> 2, k % 4)
      const bone = skeleton.bones[joint]
      const point = new Vector3().fromBufferAttribute(position, k >> 2).applyMatrix4(bindMatrix)
      whole.expandByPoint(point.clone().applyMatrix4(skeleton.boneInverses[0]))
      point.applyMatrix4(skeleton.boneInverses[joint])
      if (!carried.get(bone)?.push(point)) carried.set(bone, [point])
    }
  }
  const capsules: Capsule[] = []
  /** Fits a bone and those below it. Returns the points that were too few for a capsule, in its parent's frame. */
  const fit = (bone: Object3D, whole: Box3): Vector3[] => {
    worldMatrixOf(bone)
    const points = [carried.get(bone) ?? [], ...bone.children.map((child) => fit(child, whole))].flat()
    if (sizeOf(new Box3().setFromPoints(points)) <= MIN_SHARE * sizeOf(whole)) {
      return points.map((point) => point.applyMatrix4(bone.matrix))
    }
    capsules.push(...enclose(bone, points))
    return []
  }
  for (const [bone, whole] of wholes) if (bone && !wholes.has(bone.parent)) fit(bone, whole)
  return capsules
}

function sizeOf(box: Box3): number {
  return Math.max(...box.getSize(new Vector3()))
}

/** Fills the box around some points. It lies along the bone's own axes, which for a limb are turned to the next joint. */
function enclose(bone: Object3D, points: Vector3[]): Capsule[] {
  const up = new Vector3(0, 1, 0)
  const along = bone.children.length === 1 ? bone.children[0].position.clone().normalize() : up
  const turn = new Matrix4().makeRotationFromQuaternion(new Quaternion().setFromUnitVectors(along, up))
  const box = new Box3().setFromPoints(points.map((point) => point.applyMatrix4(turn)))
  const size = box.getSize(new Vector3())
  const [z, x, y] = [0, 1, 2]
    .map((axis) => new Vector3().setComponent(axis, 1))
    .sort((a, b) => a.dot(size) - b.dot(size))
  const [width, height, depth] = [x, y, z].map((axis) => axis.dot(size))
  const flat = width > FLAT * depth
  const radius = flat ? Math.max(depth / 2, width / 4) : (width + depth) / 4
  // A limb's round ends reach into its joints, where they would otherwise leave a notch for cloth to catch in.
  const length = height - (height > 2 * width ? 1 : 2) * radius
  turn.invert()
  return (flat ? [-1, 1] : [0]).map((side) => {
    const centre = box.getCenter(new Vector3()).addScaledVector(x, side * (width / 2 - radius))
    const offset = new Matrix4().makeBasis(x, y, z).setPosition(centre).premultiply(turn)
    return { bone, shape: { type: 'capsule', radius, length }, offset }
  })
}
