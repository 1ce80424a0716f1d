import type { BufferGeometry } from 'three'
import { mergeGeometries, mergeVertices } from 'three/addons/utils/BufferGeometryUtils.js'
import { loft, type Section } from './loft.js'
import { SIDES, skinTo } from './skeleton.js'

const HEAD: Section[] = [
  [1.765, 0, 0, 0, -0.004],
  [1.75, 0.04, 0.048, 0, -0.004],
  [1.71, 0.066, 0.083, 0, -0.002],
  [1.655, 0.069, 0.089, 0, 0.004],
  [1.6, 0.056, 0.073, 0, 0.018],
  [1.56, 0.031, 0.04, 0, 0.04],
  [1.546, 0, 0, 0, 0.056],
]

const TORSO: Section[] = [
  [1.65, 0, 0, 0, -0.005],
  [1.61, 0.038, 0.042, 0, -0.008],
  [1.54, 0.037, 0.04, 0, -0.012],
  [1.48, 0.046, 0.047, 0, -0.018],
  [1.445, 0.11, 0.06, 0, -0.016],
  [1.41, 0.16, 0.073, 0, -0.01],
  [1.35, 0.148, 0.092, 0, 0.002],
  [1.28, 0.138, 0.108, 0, 0.017],
  [1.2, 0.119, 0.086, 0, 0.009],
  [1.11, 0.103, 0.074, 0, 0.004],
  [1.02, 0.133, 0.09, 0, -0.003],
  [0.94, 0.152, 0.102, 0, -0.01],
  [0.87, 0.115, 0.075, 0, -0.01],
  [0.85, 0, 0],
]

const LEFT_ARM: Section[] = [
  [1.437, 0, 0, 0.15, -0.01],
  [1.423, 0.032, 0.033, 0.157, -0.01],
  [1.37, 0.042, 0.044, 0.169, -0.01],
  [1.25, 0.034, 0.038, 0.196, -0.015],
  [1.135, 0.028, 0.029, 0.223, -0.02],
  [1.05, 0.03, 0.031, 0.246, -0.014],
  [0.96, 0.019, 0.023, 0.272, -0.006],
  [0.895, 0.014, 0.02, 0.29, 0],
  [0.83, 0.014, 0.034, 0.309, 0.005],
  [0.765, 0.009, 0.024, 0.316, 0.008],
  [0.735, 0, 0, 0.312, 0.012],
]

const LEFT_LEG: Section[] = [
  [1.02, 0, 0, 0.065],
  [0.98, 0.058, 0.062, 0.072],
  [0.88, 0.076, 0.083, 0.081],
  [0.7, 0.063, 0.069, 0.078, 0.006],
  [0.56, 0.046, 0.049, 0.073, 0.008],
  [0.48, 0.042, 0.045, 0.072, 0.004],
  [0.37, 0.047, 0.053, 0.072, -0.014],
  [0.23, 0.032, 0.035, 0.068, -0.018],
  [0.11, 0.022, 0.027, 0.065, -0.02],
  [0.05, 0.025, 0.033, 0.065, -0.02],
  [0.03, 0, 0, 0.065, -0.02],
]

/** Standing on its heel, with the sole towards +z. */
const LEFT_FOOT: Section[] = [
  [0.17, 0, 0, 0.068, -0.009],
  [0.15, 0.021, 0.011, 0.069, -0.012],
  [0.1, 0.035, 0.018, 0.069, -0.018],
  [0.035, 0.03, 0.034, 0.066, -0.037],
  [-0.02, 0.027, 0.042, 0.065, -0.043],
  [-0.054, 0.02, 0.026, 0.065, -0.03],
  [-0.064, 0, 0, 0.065, -0.026],
]

/** A closed surface, with no seam in its shading. */
function solid(sections: Section[], columns: number, sign = 1): BufferGeometry {
  const sided = sections.map(([y, width, depth, x = 0, z]): Section => [y, width, depth, sign * x, z])
  const geometry = mergeVertices(loft(sided, columns, 3 * (sections.length - 1)).deleteAttribute('uv'))
  geometry.computeVertexNormals()
  return geometry
}

/** A shop-window figure, 1.77 m tall, skinned to the mannequin's skeleton. */
export function createFigure(): BufferGeometry {
  return mergeGeometries([
    skinTo(solid(HEAD, 20), 'Head'),
    skinTo(solid(TORSO, 24), 'Hips', 'Chest', 'Head'),
    ...SIDES.flatMap(([side, sign]) => [
      skinTo(solid(LEFT_ARM, 10, sign), `${side}Arm`, `${side}Forearm`, `${side}Hand`),
      skinTo(solid(LEFT_LEG, 14, sign), 'Hips', `${side}Thigh`, `${side}Shin`, `${side}Foot`),
      skinTo(solid(LEFT_FOOT, 10, sign).rotateX(Math.PI / 2), `${side}Foot`),
    ]),
  ])
}
