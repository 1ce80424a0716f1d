import { type BufferGeometry, CylinderGeometry, MathUtils } from 'three'

const PLEATS = 12

/** A pleated dress, 1 m tall: the model that is shown until a file is chosen. */
export function createSundress(): BufferGeometry {
  const dress = new CylinderGeometry(1, 1, 1, 8 * PLEATS, 40, true)
  const points = dress.attributes.position
  for (let i = 0; i < points.count; i++) {
    const angle = Math.atan2(points.getX(i), points.getZ(i))
    const down = 0.5 - points.getY(i)
    const bodice = 0.125 - 0.04 * MathUtils.smoothstep(down, 0.06, 0.26)
    const flare = 0.36 * Math.max(down - 0.26, 0) ** 0.8
    const radius = bodice + flare * (1 + 0.12 * Math.cos(PLEATS * angle))
    const neckline = 0.02 * Math.cos(angle) ** 8 * (1 - down) ** 4
    points.setXYZ(i, radius * Math.sin(angle), 0.5 - down - neckline, 0.8 * radius * Math.cos(angle))
  }
  dress.computeVertexNormals()
  return dress
}
