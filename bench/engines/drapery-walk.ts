import { World } from 'drapery/core'
import { JOINTS, type Walk } from '../walk.js'
import { peerFabric } from './drapery.js'
import type { Simulation } from './engine.js'

/** Jolt skins within its step, and so this plain loop is timed as part of drapery's. */
function skinVertices({ positions, weights }: Walk, m: Float32Array, out: Float32Array): void {
  for (let i = 0, w = 0; i < out.length; i += 3) {
    const x = positions[i]
    const y = positions[i + 1]
    const z = positions[i + 2]
    let sumX = 0
    let sumY = 0
    let sumZ = 0
    for (let at = 0; at < 16 * JOINTS; at += 16) {
      const weight = weights[w++]
      sumX += weight * (m[at] * x + m[at + 4] * y + m[at + 8] * z + m[at + 12])
      sumY += weight * (m[at + 1] * x + m[at + 5] * y + m[at + 9] * z + m[at + 13])
      sumZ += weight * (m[at + 2] * x + m[at + 6] * y + m[at + 10] * z + m[at + 14])
    }
    out[i] = sumX
    out[i + 1] = sumY
    out[i + 2] = sumZ
  }
}

export function walkInDrapery(walk: Walk): Simulation {
  const { positions, triangles, maxDistance, friction, strides } = walk
  const world = new World({ sleep: false })
  const limbs = walk.limbs.map((limb, i) =>
    world.addCollider({ shape: { type: 'capsule', ...limb }, friction, ...strides[0].limbs[i] }),
  )
  const mesh = { positions, indices: triangles }
  const cloth = world.addCloth({ mesh, fabric: peerFabric(walk), skin: { maxDistance } })
  const targets = new Float32Array(positions.length)
  let frame = 0
  return {
    step(): void {
      const stride = strides[++frame]
      for (const [i, limb] of limbs.entries()) limb.moveTo(stride.limbs[i])
      skinVertices(walk, stride.joints, targets)
      cloth.follow(targets)
      world.step()
    },
    positions: () => cloth.positions,
    dispose: () => world.dispose(),
  }
}
