// Linear blend skinning: x = Σ wⱼ Mⱼ x₀, over the four joints of each vertex.
import { Doubles } from '../lib/arrays'
import { plusTimes, splat } from '../lib/lanes'
import { zOf } from '../lib/point'
import { Rig } from '../records/rig'

export function poseRig(rig: Rig): void {
  const originXY = f64x2(rig.originX, rig.originY)
  const posed: Doubles = rig.posed
  for (let v = 0, end = rig.vertexCount; v < end; v++) {
    const rest = rig.rest.four(3 * v)
    let sum = splat(0)
    for (let k = 4 * v; k < 4 * v + 4; k++)
      sum = plusTimes(sum, rig.joint(rig.joints[k]).apply(rest), rig.weights.splat(k))
    posed.setTwo(3 * v, f64x2.add(f64x2.promote_low_f32x4(sum), originXY))
    posed[3 * v + 2] = f64(zOf(sum)) + rig.originZ
  }
}
