import { type BufferGeometry, MathUtils, type Vector3 } from 'three'
import { ParametricGeometry } from 'three/addons/geometries/ParametricGeometry.js'

/** Cells round the neck, and from the hood's seam to its brim. */
const [ROUND, DEEP] = [28, 14]

/** m: the cape at an angle from the front, and from 0 at its collar to 1 at its hem. */
function onCape(angle: number, down: number, point: Vector3, gap = 0): Vector3 {
  const [shoulder, flare] = [Math.tanh(6 * down), 0.058 + 0.09 * down + gap]
  const y = 0.025 - 0.45 * down ** 1.4 + gap * (1 - shoulder)
  return point.set((flare + 0.14 * shoulder) * Math.sin(angle), y, (flare + 0.05 * shoulder) * Math.cos(angle))
}

/** From one edge of the opening at the front, round the back, to the other. */
const angleAt = (round: number, opening: number): number => MathUtils.lerp(opening, 2 * Math.PI - opening, round)

export const cape: BufferGeometry = new ParametricGeometry(
  (round, down, point) => onCape(angleAt(round, 0.2), down, point),
  56,
  24,
)

/** A hood that is thrown back is a pouch: from its seam it runs down the back to a point, and up again to its brim. */
export const hood: BufferGeometry = new ParametricGeometry(
  (round, out, point) => {
    const behind = Math.sin(Math.PI * round)
    const fall = (0.14 + 0.5 * behind ** 7) * Math.sin(Math.PI * out) + 0.3 * out * behind ** 4
    onCape(angleAt(round, 0.45), fall * behind, point, 0.008 + out * (0.015 + 0.055 * behind))
  },
  ROUND,
  DEEP,
)

/** The seam is sewn to the collar, and the brim is wired. */
export const seamAndBrim = (_: unknown, index: number): boolean => index <= ROUND || index >= DEEP * (ROUND + 1)

/** The hood's texture: cream along the brim, and on the half by the seam, which shows as its lining. */
export function paintHood(color: string): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 256 })
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D
  pen.fillStyle = color
  pen.fillRect(0, 0, 1, 256)
  pen.fillStyle = '#e6d6ae'
  pen.fillRect(0, 0, 1, 14)
  pen.fillRect(0, 160, 1, 96)
  return canvas
}
