// Bending and shear, as in the core's kernels/springs/. Each spring holds the length of v = Σ kᵢ xᵢ at its rest value:
//   Δxᵢ = −f gᵢ ε v      for firmness f, gains g and strain ε
import { If, int, vec3 } from 'three/tsl'
import { JAM_FIRMNESS, JAMMED, TINY } from '#core'
import { type Buffers, STENCIL_ROWS } from '../buffers.js'
import { type Float, forRange, type Int, type Vec3, type Vec4 } from './kernel.js'

export function solveStencils(buffers: Buffers, run: Int): void {
  const { stencils, stencilRuns } = buffers
  const range = stencilRuns.row(run).toVar()
  forRange(int(range.x), int(range.y), (stencil) => {
    const [particles, weights, gains, { x: rest, y: firmness }] = Array.from({ length: STENCIL_ROWS }, (_, k) =>
      stencils.row(stencil.mul(STENCIL_ROWS).add(k)).toVar(),
    )
    const forTerms = (from: number, values: Vec4, visit: (position: Vec3, value: Float) => void): void => {
      for (const lane of (['x', 'y', 'z', 'w'] as const).slice(from))
        If(particles[lane].greaterThanEqual(0), () => visit(buffers.position(int(particles[lane])), values[lane]))
    }

    // Offsets from the first particle keep the precision that large weights would lose.
    const first = buffers.position(int(particles.x)).toVar()
    const sum = vec3(0).toVar()
    forTerms(1, weights, (position, weight) => {
      sum.addAssign(position.sub(first).mul(weight))
    })
    const error = firmness.toVar()
    If(particles.z.lessThan(0), () => {
      error.assign(shearError(sum, rest, firmness))
    }).Else(() => {
      error.mulAssign(rest.div(sum.length().add(TINY)).oneMinus())
    })
    const pull = sum.mul(error).toVar()
    forTerms(0, gains, (position, gain) => {
      position.subAssign(pull.mul(gain))
    })
  })
}

function shearError(span: Vec3, rest: Float, firmness: Float): Float {
  const square = span.dot(span).toVar()
  const restSquare = rest.mul(rest).add(TINY).toVar()
  const excess = square.sub(restSquare.mul(JAMMED ** 2)).max(0)
  const jamming = firmness.oneMinus().mul(JAM_FIRMNESS)
  return firmness.mul(square.sub(restSquare)).add(jamming.mul(excess)).div(square.add(restSquare))
}
