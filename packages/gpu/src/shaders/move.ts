// All that concerns one particle alone: the contacts that end one substep, and the motion that starts the next.
// Verlet's step is x' = x + r (x − x₋) + g h² − D (x − x₋ − u h), for retention r, drag tensor D and air velocity u.
import { If, int, mix, select } from 'three/tsl'
import type { ComputeNode } from 'three/webgpu'
import { GRAB_SPEED, TINY } from '#core'
import type { Buffers } from '../buffers.js'
import { collideShapes } from './contacts.js'
import { type Float, forRange, type Int, kernel, type Vec3 } from './kernel.js'

export function moveKernel(buffers: Buffers): ComputeNode {
  const { clock, count, slack, substeps, tethers } = buffers
  return kernel('move', count.value, (particle) => {
    const done = clock.row(0).x.toVar()
    const position = buffers.position(particle).toVar()
    const previous = buffers.previous(particle).toVar()
    const both = tethers.row(particle).toVar()
    const tether = select(done.mod(2).equal(0), both.xy, both.zw).toVar()
    const [pin, length] = [tether.x, tether.y]
    const free = pin.lessThan(0).or(length.greaterThan(0)).toVar()

    If(free.and(done.greaterThan(0)), () => collideShapes(buffers, { position, previous }, done))
    If(done.lessThan(substeps), () => {
      const progress = done.add(1).div(substeps).toVar()
      integrate(buffers, particle, position, previous)
      applyGrabs(buffers, particle, position, progress)
      If(pin.greaterThanEqual(0), () => {
        const anchor = pinAt(buffers, int(pin), progress).toVar()
        If(free, () => applyTether(position, anchor, length.mul(slack))).Else(() => {
          position.assign(anchor)
        })
      })
    })
    buffers.position(particle).assign(position)
    buffers.previous(particle).assign(previous)
  })
}

function integrate(
  { air, drag, gravity, retention, substep }: Buffers,
  particle: Int,
  position: Vec3,
  previous: Vec3,
): void {
  const move = position.sub(previous).mul(retention).toVar()
  If(drag.greaterThan(0), () => {
    const [diagonal, others, airMove] = [0, 1, 2].map((k) => air.row(particle.mul(3).add(k)).xyz.toVar())
    const slip = move.sub(airMove).toVar()
    move.subAssign(diagonal.mul(slip).add(others.mul(slip.yzx)).add(others.zxy.mul(slip.zxy)))
  })
  previous.assign(position)
  position.addAssign(move.add(gravity.mul(substep.mul(substep))))
}

/** From a table, since the pinned particle itself is being moved by another invocation. */
function pinAt({ pins }: Buffers, pin: Int, progress: Float): Vec3 {
  const end = pins.row(pin.mul(2).add(1)).xyz.toVar()
  return end.add(pins.row(pin.mul(2)).xyz.sub(end).mul(progress.oneMinus()))
}

/** Tethers a particle to each grab, which moves towards its target at no more than `GRAB_SPEED`. */
function applyGrabs(buffers: Buffers, particle: Int, position: Vec3, progress: Float): void {
  const { count, grabCount, grabs, grabTethers, substep, substeps } = buffers
  forRange(0, grabCount, (index) => {
    const grab = grabs.row(index).toVar()
    const from = buffers.started(int(grab.w)).toVar()
    const lead = substep.mul(substeps).mul(GRAB_SPEED).toVar()
    const anchor = mix(from, grab.xyz, progress.mul(lead).div(grab.xyz.distance(from).max(lead)))
    applyTether(position, anchor, grabTethers.row(index.mul(count).add(particle)).x)
  })
}

/** Δx = −max(0, 1 − length / |x − anchor|) (x − anchor) */
function applyTether(position: Vec3, anchor: Vec3, length: Float): void {
  const span = position.sub(anchor).toVar()
  const distance = span.length().toVar()
  position.subAssign(span.mul(distance.sub(length).max(0).div(distance.add(TINY))))
}
