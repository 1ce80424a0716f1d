import { BufferAttribute, type BufferGeometry, Color, type ColorRepresentation, MathUtils, SphereGeometry } from 'three'

export const WOOD = '#d8bba0'

/**
 * A head of 10 cm radius whose scalp is painted in the shade of its hair, as an artist would paint it. Bare wood would
 * shine through at the parting, where the hairs lie one deep.
 */
export function paintedHead(hair: ColorRepresentation = WOOD): BufferGeometry {
  const geometry = new SphereGeometry(0.1, 64, 48)
  const { normal } = geometry.attributes
  const colors = new BufferAttribute(new Float32Array(3 * normal.count), 3)
  const [roots, color] = [new Color(hair).multiplyScalar(hair === WOOD ? 1 : 0.45), new Color()]
  for (let i = 0; i < normal.count; i++) {
    // The hairline falls from the brow to the nape.
    const hairline = 0.08 + 0.6 * Math.cos(Math.atan2(normal.getX(i), normal.getZ(i)))
    color.set(WOOD).lerp(roots, MathUtils.smoothstep(normal.getY(i) - hairline, -0.04, 0.06))
    colors.setXYZ(i, color.r, color.g, color.b)
  }
  return geometry.setAttribute('color', colors)
}
