import { LEVEL_TINTS } from '../strand-shader.js'
import type { Float, StrandNodes, Vec3 } from './strands.js'

/** The properties that make a basic material draw the simulated strands, as the GLSL of `DebugHair` does. */
export function overlayNodes(strands: StrandNodes, opacity: { value: number }): object {
  const { strip, strandPoints, strandsPerGuide, pointsPerGuide, spacing } = strands
  const { float, instanceIndex, int, mix, varying, vec3 } = strands.tsl
  const strand = int(instanceIndex)
  const guide = strand.div(strandsPerGuide)
  const i = int(strip.x.mul(float(pointsPerGuide).sub(1)).round())
  const [before, node, after] = [i.sub(1), i, i.add(1)].map((at) => strands.pointOf(strandPoints, strand, at))
  const tangent = strands.unit(after.xyz.sub(before.xyz))
  const outward = strands.pointOf(strands.guideSurface, guide, i).xyz.add(vec3(0.01, 0.002, 0.02))
  const across = strands.unit(tangent.cross(strands.rotate(strands.pointOf(strands.guideTurns, guide, i), outward)))
  const level = node.w.round().clamp(0, LEVEL_TINTS.length - 1)
  const signOfLowBit = (bits: Float): Float => bits.floor().mod(2).mul(2).sub(1)

  const tints = LEVEL_TINTS.map(([r, g, b]): Vec3 => vec3(r * r, g * g, b * b))
  let [point, tint] = [node.xyz, tints[0]]
  for (let k = 1; k < tints.length; k++) {
    const reached = level.sub(k - 1).saturate()
    const corner = float(strand).div(
      float(strandsPerGuide)
        .div(4 ** k)
        .max(1),
    )
    const step = across.mul(signOfLowBit(corner)).add(across.cross(tangent).mul(signOfLowBit(corner.div(2))))
    point = point.add(step.mul(spacing.mul(reached).mul(0.4 / 2 ** k)))
    tint = mix(tint, tints[k], reached)
  }
  return {
    positionNode: strands.ribbonEdge(point, tangent, spacing.mul(0.14).div(level.exp2()), float(1.6)),
    colorNode: varying(tint).mul(varying(strip.y).pow2().min(1).mul(0.7).oneMinus()),
    opacityNode: strands.uniform(opacity),
  }
}
