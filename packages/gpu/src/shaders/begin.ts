// Starts a step, and samples the air as the core's kernels/cloth/air.ts does: each particle gets the drag tensor
// A n nᵀ of its triangles, scaled to the share of its velocity through the air that a substep removes.
import { float, If, vec3, vec4 } from 'three/tsl'
import type { ComputeNode } from 'three/webgpu'
import { PERTURBATION, PERTURBATION_STRIDE, SKIN_FRICTION, TINY, VISCOUS_SPEED } from '#core'
import type { Buffers } from '../buffers.js'
import { forFan, forRange, type Int, kernel, type Vec3 } from './kernel.js'

export function beginKernel(buffers: Buffers): ComputeNode {
  const { clock, count, drag, substep } = buffers
  return kernel('begin', count.value, (particle) => {
    If(particle.equal(0), () => {
      clock.row(0).assign(vec4(0))
    })
    buffers.started(particle).assign(buffers.position(particle))
    const turn = particle.mod(PERTURBATION_STRIDE).toVar()
    const side = float(turn.equal(0)).sub(float(turn.equal(1)))
    buffers.previous(particle).addAssign(vec3(side.mul(substep).mul(substep).mul(PERTURBATION)))
    If(drag.greaterThan(0), () => sampleAir(buffers, particle))
  })
}

function sampleAir(buffers: Buffers, particle: Int): void {
  const { air, drag, substep } = buffers
  const diagonal = vec3(0).toVar()
  const others = vec3(0).toVar()
  const placeOf = (corner: Int): Vec3 => buffers.position(corner)
  forFan(buffers, particle, placeOf, (normal) => {
    const weighted = normal.div(normal.length().add(TINY)).toVar()
    diagonal.addAssign(weighted.mul(normal))
    others.addAssign(weighted.mul(normal.yzx))
  })

  const position = buffers.position(particle).toVar()
  const move = windAt(buffers, position).mul(substep).toVar()
  const slip = position.sub(buffers.previous(particle)).sub(move).length()
  const rate = slip
    .max(substep.mul(VISCOUS_SPEED))
    .mul(drag)
    .min(1 - SKIN_FRICTION)
    .toVar()
  const factor = rate.div(diagonal.x.add(diagonal.y).add(diagonal.z).add(TINY)).toVar()
  const rows = [diagonal.mul(factor).add(rate.mul(SKIN_FRICTION)), others.mul(factor), move]
  for (const [k, row] of rows.entries()) air.row(particle.mul(3).add(k)).assign(vec4(row, 0))
}

/** Each wave is a sine made of two parabolas. */
function windAt({ eddies, eddyCount, wind }: Buffers, place: Vec3): Vec3 {
  const velocity = vec3(wind).toVar()
  forRange(0, eddyCount, (eddy) => {
    const cycles = eddies.row(eddy.mul(2)).dot(vec4(place, 1)).toVar()
    const phase = cycles.sub(cycles.round()).toVar()
    const height = phase.mul(float(8).sub(phase.abs().mul(16)))
    velocity.addAssign(eddies.row(eddy.mul(2).add(1)).xyz.mul(height))
  })
  return velocity
}
