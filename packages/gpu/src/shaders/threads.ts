// Solves a whole thread at once, as the core's kernels/springs/threads.ts does. With inverse masses w, spans d,
// compliances a and errors C = ½ (d² − rest²),
//   (wᵢ + wᵢ₊₁ + aᵢ) dᵢ² λᵢ − wᵢ (dᵢ₋₁·dᵢ) λᵢ₋₁ − wᵢ₊₁ (dᵢ·dᵢ₊₁) λᵢ₊₁ = Cᵢ      Δxᵢ = wᵢ (λᵢ dᵢ − λᵢ₋₁ dᵢ₋₁)
// The system is tridiagonal, so one sweep each way solves it.
import { float, If, int, vec3, vec4 } from 'three/tsl'
import { COMPRESSION, TENSION_GUARD } from '#core'
import type { Buffers } from '../buffers.js'
import { forRange, type Int } from './kernel.js'

export function solveThread(buffers: Buffers, thread: Int): void {
  // Every cloth has a first thread, and no shader reads the clock while it is solved.
  If(thread.equal(0), () => {
    buffers.clock.row(0).x.addAssign(1)
  })
  const range = buffers.threadRuns.row(thread).toVar()
  const [first, end] = [int(range.x).toVar(), int(range.y).toVar()]
  eliminate(buffers, first, end)
  substitute(buffers, first, end)
}

function eliminate(buffers: Buffers, first: Int, end: Int): void {
  const { sweeps, threads } = buffers
  const shared = threads.row(first).y.toVar()
  const behind = buffers.position(int(threads.row(first).x)).toVar()
  const spanBehind = vec3(0).toVar()
  const inversePivot = float(0).toVar()
  const residual = float(0).toVar()
  forRange(first.add(1), end, (row) => {
    const { x: particle, y: inverseMass, z: restSquare, w: compliance } = threads.row(row).toVar()
    const position = buffers.position(int(particle)).toVar()
    const span = position.sub(behind).toVar()
    const square = span.dot(span).toVar()
    const offDiagonal = shared.mul(spanBehind.dot(span)).toVar()

    // A crushed spring counts as half as long as it is at rest, or it would fly open.
    const scale = square.max(restSquare.mul(0.25)).toVar()
    const stretch = square.sub(restSquare).mul(0.5).toVar()
    const error = stretch.max(stretch.mul(COMPRESSION)).toVar()
    const mobility = shared.add(inverseMass).toVar()
    const guard = error.abs().mul(mobility).mul(TENSION_GUARD)
    const diagonal = guard.max(compliance.mul(scale)).add(mobility.mul(scale))

    const coupling = offDiagonal.mul(inversePivot).toVar()
    residual.assign(error.add(coupling.mul(residual)))
    inversePivot.assign(diagonal.sub(offDiagonal.mul(coupling)).reciprocal())
    sweeps.row(row.mul(2)).assign(vec4(span, residual.mul(inversePivot)))
    sweeps.row(row.mul(2).add(1)).x.assign(coupling)
    shared.assign(inverseMass)
    behind.assign(position)
    spanBehind.assign(span)
  })
}

/** Moves each particle by the pulls of the springs on either side of it. */
function substitute(buffers: Buffers, first: Int, end: Int): void {
  const { sweeps, threads } = buffers
  const carried = float(0).toVar()
  const pullAhead = vec3(0).toVar()
  forRange(1, end.sub(first), (back) => {
    const row = end.sub(back).toVar()
    const { x: particle, y: inverseMass } = threads.row(row).toVar()
    const sweep = sweeps.row(row.mul(2)).toVar()
    const multiplier = sweep.w.add(carried).toVar()
    const pull = sweep.xyz.mul(multiplier).toVar()
    buffers.position(int(particle)).addAssign(pullAhead.sub(pull).mul(inverseMass))
    carried.assign(multiplier.mul(sweeps.row(row.mul(2).add(1)).x))
    pullAhead.assign(pull)
  })
  const { x: particle, y: inverseMass } = threads.row(first).toVar()
  buffers.position(int(particle)).addAssign(pullAhead.mul(inverseMass))
}
