import { Box3, Matrix4, type Object3D, type SkinnedMesh, Vector3 } from 'three'
import { worldMatrixOf } from '../objects.js'
import { squareAxes } from './square-axes.js'

/** A bone carries the vertices that give it this much weight, so those in the middle of a joint count on both sides. */
const MIN_WEIGHT: number = 0.35
/** What measures less than this share of the whole body is left to its parent bone: a finger, a toe. */
const MIN_SHARE: number = 0.08
/** A part that is this many times as wide as it is thick gets two capsules, side by side. */
const FLAT: number = 1.3

/** A capsule along the y axis of `frame`, which is in world space. */
export interface Capsule {
  bone: Object3D
  frame: Matrix4
  radius: number
  length: number
}

/** Capsules around the vertices that each bone carries, in the present pose. */
export function fitCapsules(meshes: SkinnedMesh[]): Capsule[] {
  const carried = new Map<Object3D, Vector3[]>()
  for (const mesh of meshes) gather(mesh, carried)
  const least = MIN_SHARE * sizeOf([...carried.values()].flat())
  const capsules: Capsule[] = []
  /** Fits a bone and those below it, and returns the points that were too few for a capsule. */
  const fit = (bone: Object3D): Vector3[] => {
    const points = [carried.get(bone) ?? [], ...bone.children.map(fit)].flat()
    carried.delete(bone)
    if (sizeOf(points) <= least) return points
    capsules.push(...enclose(bone, points))
    return []
  }
  for (const bone of carried.keys()) {
    let top = bone
    bone.traverseAncestors((above) => {
      if (carried.has(above)) top = above
    })
    fit(top)
  }
  return capsules
}

function gather(mesh: SkinnedMesh, carried: Map<Object3D, Vector3[]>): void {
  const { skinIndex, skinWeight } = mesh.geometry.attributes
  for (const object of [mesh, ...mesh.skeleton.bones]) worldMatrixOf(object)
  // Only this brings `bindMatrixInverse` up to date.
  mesh.updateMatrixWorld()
  for (let vertex = 0; vertex < skinIndex.count; vertex++) {
    const point = mesh.getVertexPosition(vertex, new Vector3()).applyMatrix4(mesh.matrixWorld)
    for (let k = 0; k < 4; k++) {
      if (skinWeight.getComponent(vertex, k) < MIN_WEIGHT) continue
      const bone = mesh.skeleton.bones[skinIndex.getComponent(vertex, k)]
      if (!carried.get(bone)?.push(point)) carried.set(bone, [point])
    }
  }
}

function sizeOf(points: Vector3[]): number {
  return Math.max(...new Box3().setFromPoints(points).getSize(new Vector3()))
}

/** Fills the box that lies along the points' principal axes. */
function enclose(bone: Object3D, points: Vector3[]): Capsule[] {
  const mean = points.reduce((sum, point) => sum.add(point), new Vector3()).divideScalar(points.length)
  const arms = points.map((point) => point.clone().sub(mean))
  const spread = new Matrix4().makeScale(0, 0, 0)
  for (const arm of arms) {
    for (let i = 0; i < 9; i++)
      spread.elements[i + Math.floor(i / 3)] += arm.getComponent(i % 3) * arm.getComponent(Math.floor(i / 3))
  }
  // Squaring the columns of a symmetric matrix leaves its eigenvectors, each as long as its eigenvalue.
  squareAxes(spread)
  const [y, x] = [0, 1, 2]
    .map((i) => new Vector3().setFromMatrixColumn(spread, i))
    .sort((a, b) => b.length() - a.length())
  const frame = new Matrix4().makeBasis(x.normalize(), y.normalize(), x.clone().cross(y))
  const inverse = frame.clone().transpose()
  const box = new Box3().setFromPoints(arms.map((arm) => arm.applyMatrix4(inverse)))
  const [width, height, depth] = box.getSize(new Vector3())
  const centre = box.getCenter(new Vector3())
  const flat = width > FLAT * depth
  const radius = flat ? Math.max(depth / 2, width / 4) : (width + depth) / 4
  // A limb's round ends reach into its joints, where they would otherwise leave a notch for cloth to catch in.
  const length = Math.max(0, height - (height > 2 * width ? 1 : 2) * radius)
  frame.setPosition(mean)
  return (flat ? [-1, 1] : [0]).map((side) => {
    const place = new Matrix4().setPosition(centre.x + side * (width / 2 - radius), centre.y, centre.z)
    return { bone, frame: place.premultiply(frame), radius, length }
  })
}
