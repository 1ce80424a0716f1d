// Moves coordinates to an origin of their own: a 32-bit float loses a substep's gravity some tens of metres from zero.
import { Doubles } from '../lib/arrays'
import { Input } from '../records/surface'

/** Origins lie on a grid of this many to a metre, so that the caller's own floats keep their digits. */
const ORIGIN_GRID: f64 = 16

/** Fills `input.points` from xyz for each vertex. */
export function localize(input: Input, coordinates: Doubles): void {
  input.size = input.reach = 0
  input.originX = localizeAxis(input, coordinates, 0)
  input.originY = localizeAxis(input, coordinates, 1)
  input.originZ = localizeAxis(input, coordinates, 2)
  input.size = sqrt<f32>(input.size)
}

function localizeAxis(input: Input, coordinates: Doubles, axis: i32): f64 {
  let low: f64 = Infinity
  let high: f64 = -Infinity
  for (let corner = 0; corner < 3 * input.faceCount; corner++) {
    const value = coordinates[3 * input.faces[corner] + axis]
    if (value < low) low = value
    if (value > high) high = value
  }
  const nearestToZero = max(low, min(high, 0))
  const origin = low === high ? low : trunc(nearestToZero * ORIGIN_GRID) / ORIGIN_GRID
  for (let vertex = 0; vertex < input.vertexCount; vertex++) {
    input.points.lanesOf(vertex)[axis] = f32(coordinates[3 * vertex + axis] - origin)
  }
  input.size += f32((high - low) * (high - low))
  input.reach = max(input.reach, f32(max(-low, high)))
  return origin
}
