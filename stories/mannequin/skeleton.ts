import { Bone, BufferAttribute, type BufferGeometry, MathUtils, Skeleton, Vector3 } from 'three'

type Joint = [name: string, parent: string | null, x: number, y: number, z: number]

/** The figure faces +z, so its left is at +x. */
export const SIDES: [side: string, sign: number][] = [
  ['Left', 1],
  ['Right', -1],
]

/** Where the joints are when the figure stands, in metres. */
const JOINTS: Joint[] = [
  ['Hips', null, 0, 0.99, 0],
  ['Chest', 'Hips', 0, 1.17, 0],
  ['Head', 'Chest', 0, 1.54, -0.01],
  ...SIDES.flatMap(([side, sign]): Joint[] => [
    [`${side}Arm`, 'Chest', sign * 0.16, 1.395, -0.01],
    [`${side}Forearm`, `${side}Arm`, sign * 0.225, 1.125, -0.02],
    [`${side}Hand`, `${side}Forearm`, sign * 0.29, 0.895, 0],
    [`${side}Thigh`, 'Hips', sign * 0.08, 0.93, 0],
    [`${side}Shin`, `${side}Thigh`, sign * 0.072, 0.5, 0.005],
    [`${side}Foot`, `${side}Shin`, sign * 0.065, 0.075, -0.02],
  ]),
]

/** Metres above and below a joint over which the skin passes from one bone to the next. */
const JOINT_REACH = 0.05

const indexOf = (bone: string | null): number => JOINTS.findIndex(([name]) => name === bone)

export function createSkeleton(): Skeleton {
  const places = JOINTS.map(([, , ...place]) => new Vector3(...place))
  const bones = JOINTS.map(([name]) => Object.assign(new Bone(), { name }))
  for (const [i, [, parent]] of JOINTS.entries()) {
    bones[i].position.subVectors(places[i], places[indexOf(parent)] ?? new Vector3())
    bones[indexOf(parent)]?.add(bones[i])
  }
  bones[0].updateMatrixWorld()
  return new Skeleton(bones)
}

/** Skins a geometry, by height, to a chain of up to four bones that runs up or down from its first. */
export function skinTo(geometry: BufferGeometry, ...chain: string[]): BufferGeometry {
  const bones = chain.map(indexOf)
  const heights = bones.map((bone) => JOINTS[bone][3])
  const points = geometry.attributes.position
  const joints = new Uint16Array(4 * points.count)
  const weights = new Float32Array(4 * points.count)
  for (let i = 0; i < points.count; i++) {
    const past = heights.map((height, k) => {
      const beyond = (points.getY(i) - height) * Math.sign(height - heights[0])
      return k === 0 ? 1 : MathUtils.smoothstep(beyond, -JOINT_REACH, JOINT_REACH)
    })
    for (const [k, bone] of bones.entries()) {
      joints[4 * i + k] = bone
      weights[4 * i + k] = past[k] - (past[k + 1] ?? 0)
    }
  }
  return geometry
    .setAttribute('skinIndex', new BufferAttribute(joints, 4))
    .setAttribute('skinWeight', new BufferAttribute(weights, 4))
}
