import {
  type BufferGeometry,
  Color,
  DataTexture,
  DoubleSide,
  LinearFilter,
  MeshPhysicalMaterial,
  SRGBColorSpace,
} from 'three'
import { loft, type Section } from './loft.js'
import { skinTo } from './skeleton.js'

const SKIRT: Section[] = [
  [1.11, 0.111, 0.082, 0, 0.004],
  [1.01, 0.152, 0.11, 0, -0.003],
  [0.9, 0.208, 0.175, 0, -0.008],
  [0.79, 0.275, 0.265, 0, -0.008],
  [0.69, 0.365, 0.365],
  [0.6, 0.465, 0.465],
]

const CAPE: Section[] = [
  [1.495, 0.055, 0.057, 0, -0.017, 0.95],
  [1.45, 0.165, 0.1, 0, -0.016, 0.74],
  [1.37, 0.238, 0.145, 0, -0.016, 0.58],
  [1.26, 0.295, 0.205, 0, -0.02, 0.51],
  [1.15, 0.35, 0.27, 0, -0.025, 0.48],
  [1.04, 0.405, 0.34, 0, -0.03, 0.46],
  [0.93, 0.46, 0.41, 0, -0.035, 0.45],
]

/** Texels from a garment's top to its hem, and those that are braid. */
const TEXELS = 64
const BRAID: number[] = [0, 1, 2, 56, 58, 59, 60]

function shaded(geometry: BufferGeometry): BufferGeometry {
  geometry.computeVertexNormals()
  return geometry
}

export const createSkirt = (): BufferGeometry => skinTo(shaded(loft(SKIRT, 72, 25)), 'Hips')
export const createCape = (): BufferGeometry => skinTo(shaded(loft(CAPE, 36, 24)), 'Chest')

/** A fabric of one colour, with braid along the top and the hem. */
export function braided(color: string, braid: string, roughness: number): MeshPhysicalMaterial {
  const texels = Array.from({ length: TEXELS }, (_, i) => new Color(BRAID.includes(i) ? braid : color).getHex())
  const map = new DataTexture(Uint8Array.from(texels.flatMap((rgb) => [rgb >> 16, rgb >> 8, rgb, 255])), 1, TEXELS)
  Object.assign(map, {
    colorSpace: SRGBColorSpace,
    magFilter: LinearFilter,
    minFilter: LinearFilter,
    needsUpdate: true,
  })
  return new MeshPhysicalMaterial({ map, roughness, sheen: 0.6, sheenColor: color, side: DoubleSide })
}
