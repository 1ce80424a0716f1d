// A skinned skirt on walking legs, for any engine. The walker faces +z.
import { MathUtils, Matrix4, Quaternion, Vector3 } from 'three'
import { AREAL_DENSITY, type ClothPiece, DT } from './scenes.js'

/** m/s, and the seconds that two steps take. */
const [SPEED, CYCLE] = [1.3, 1.1]
/** Seconds over which the walk starts from standing. */
const START = 0.5
/** Metres: the height of the hip joints, their distance from the middle, and the length of a thigh or a shin. */
const [HIP_HEIGHT, HIP_OFFSET, BONE_LENGTH] = [0.92, 0.085, 0.42]
/** Metres: the skirt's heights and radii, and how far its hem may leave its animated place. */
const [WAIST_HEIGHT, WAIST_RADIUS, HEM_HEIGHT, HEM_RADIUS, HEM_FREEDOM] = [1.05, 0.16, 0.45, 0.42, 0.4]

/** The pelvis, the left thigh and the right thigh, in this order. Each moves every vertex, by its weight. */
export const JOINTS = 3

interface Limb {
  radius: number
  /** Between the centres of the capsule's ends, along its own y. */
  length: number
}

interface Stride {
  /** A column-major 4×4 matrix for each joint, from the standing pose to this one. */
  joints: Float32Array
  limbs: { position: [number, number, number]; quaternion: [number, number, number, number] }[]
}

export interface Walk extends ClothPiece {
  /** `JOINTS` for each vertex. */
  weights: Float32Array
  maxDistance: Float32Array
  limbs: Limb[]
  /** One for each frame, worked out beforehand so that no engine is timed on it. The first stands still. */
  strides: Stride[]
}

const PELVIS: Limb = { radius: 0.1, length: 0.12 }
const THIGH: Limb = { radius: 0.075, length: BONE_LENGTH }
const SHIN: Limb = { radius: 0.055, length: BONE_LENGTH }

const shift = (x: number, y: number, z = 0): Matrix4 => new Matrix4().makeTranslation(x, y, z)

function strideAt(frame: number): Stride {
  const time = frame * DT
  const pace = Math.min(time / START, 1)
  const phase = (2 * Math.PI * time) / CYCLE
  const pelvis = shift(0, -0.02 * pace * Math.sin(phase) ** 2, SPEED * (time - (START * pace * (2 - pace)) / 2))
  pelvis.multiply(new Matrix4().makeRotationY(-0.1 * pace * Math.sin(phase)))
  const joints = [pelvis]
  const limbs = [
    pelvis.clone().multiply(shift(0, HIP_HEIGHT + 0.02).multiply(new Matrix4().makeRotationZ(Math.PI / 2))),
  ]
  for (const side of [1, -1]) {
    const swing = new Matrix4().makeRotationX(-pace * (0.1 + 0.4 * side * Math.sin(phase)))
    const bend = new Matrix4().makeRotationX(pace * Math.max(side * Math.cos(phase), 0) ** 2)
    const hip = pelvis.clone().multiply(shift(side * HIP_OFFSET, HIP_HEIGHT).multiply(swing))
    const knee = hip.clone().multiply(shift(0, -BONE_LENGTH).multiply(bend))
    joints.push(hip.clone().multiply(shift(-side * HIP_OFFSET, -HIP_HEIGHT)))
    limbs.push(...[hip, knee].map((top) => top.multiply(shift(0, -BONE_LENGTH / 2))))
  }
  return {
    joints: Float32Array.from(joints.flatMap(({ elements }) => elements)),
    limbs: limbs.map((matrix) => ({
      position: new Vector3().setFromMatrixPosition(matrix).toArray(),
      quaternion: new Quaternion().setFromRotationMatrix(matrix).toArray(),
    })),
  }
}

/** A cone of `columns` × `rows` vertices, held at the waist. Further down it is freer, and follows the thighs more. */
export function walk(columns: number, rows: number, frames: number): Walk {
  const [positions, weights, maxDistance, triangles, structural, shear]: number[][] = [[], [], [], [], [], []]
  for (let row = 0; row < rows; row++) {
    const down = row / (rows - 1)
    const radius = MathUtils.lerp(WAIST_RADIUS, HEM_RADIUS, down)
    for (let column = 0; column < columns; column++) {
      const angle = (2 * Math.PI * column) / columns
      const left = (1 + Math.sin(angle)) / 2
      positions.push(radius * Math.sin(angle), MathUtils.lerp(WAIST_HEIGHT, HEM_HEIGHT, down), radius * Math.cos(angle))
      weights.push(1 - down, down * left, down * (1 - left))
      maxDistance.push(HEM_FREEDOM * down)

      const [a, d] = [column, (column + 1) % columns].map((k) => row * columns + k)
      if (row > 0) structural.push(a, d, a - columns, a)
      if (row + 1 === rows) continue
      const [b, c] = [a + columns, d + columns]
      shear.push(a, c, b, d)
      triangles.push(...((row + column) % 2 === 0 ? [a, b, c, a, c, d] : [a, b, d, b, c, d]))
    }
  }
  const area = Math.PI * (WAIST_RADIUS + HEM_RADIUS) * Math.hypot(WAIST_HEIGHT - HEM_HEIGHT, HEM_RADIUS - WAIST_RADIUS)
  return {
    positions: Float32Array.from(positions),
    triangles: Uint32Array.from(triangles),
    structural: Uint32Array.from(structural),
    shear: Uint32Array.from(shear),
    vertexMass: (AREAL_DENSITY * area) / (columns * rows),
    thickness: 0.005,
    damping: 0.1,
    friction: 0.2,
    pins: Array.from({ length: columns }, (_, column) => column),
    weights: Float32Array.from(weights),
    maxDistance: Float32Array.from(maxDistance),
    limbs: [PELVIS, THIGH, SHIN, THIGH, SHIN],
    strides: Array.from({ length: frames + 1 }, (_, frame) => strideAt(frame)),
  }
}
