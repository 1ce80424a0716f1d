import { vec4 } from 'three/tsl'
import type { ComputeNode, Node } from 'three/webgpu'
import type { Buffers } from '../buffers.js'
import { type Float, kernel, type Vec3 } from './kernel.js'

/** Moves a cloth as a whole, and keeps its velocities under a substep that is `ratio` times as long. */
export function carryKernel(buffers: Buffers, map: Node<'mat4'>, ratio: Float): ComputeNode {
  return kernel('carry', buffers.count.value, (particle) => {
    const carried = (point: Vec3): Vec3 => map.mul(vec4(point, 1)).xyz
    const position = buffers.position(particle).toVar()
    const move = position.sub(buffers.previous(particle)).mul(ratio)
    buffers.previous(particle).assign(carried(position.sub(move)))
    buffers.started(particle).assign(carried(buffers.started(particle)))
    buffers.position(particle).assign(carried(position))
  })
}
