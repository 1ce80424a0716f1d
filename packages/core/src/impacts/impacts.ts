// The solver's continuous tests, for use on their own.
import { checkNumber, invalid, isList } from '../input/checks.js'
import { checkFinite } from '../input/mesh.js'
import { scratchHeap } from '../wasm/scratch-heap.js'

/** Four points of xyz. */
const COORDINATES: number = 12
/** Differences of larger numbers could overflow. */
const LARGEST: number = 1e300

/** The address of a query in the scratchHeap, from the first call on. */
let at: number | undefined

/**
 * When a moving vertex first touches a moving triangle. Every point moves in a straight line.
 *
 * @param from xyz of the vertex and then of the triangle's three corners, at time 0.
 * @param to The same points at time 1.
 * @param thickness The distance that counts as touching. Default 0.
 * @returns A time in [0, 1], never later than the first contact, or −1 if there is none.
 */
export function vertexTriangleImpact(from: Float64Array, to: Float64Array, thickness: number = 0): number {
  return impact('vertexTriangleImpact', from, to, thickness)
}

/**
 * When two moving edges first touch. Every point moves in a straight line.
 *
 * @param from xyz of both ends of one edge and then of the other, at time 0.
 * @param to The same points at time 1.
 * @param thickness The distance that counts as touching. Default 0.
 * @returns A time in [0, 1], never later than the first contact, or −1 if there is none.
 */
export function edgeEdgeImpact(from: Float64Array, to: Float64Array, thickness: number = 0): number {
  return impact('edgeEdgeImpact', from, to, thickness)
}

function impact(
  kernel: 'vertexTriangleImpact' | 'edgeEdgeImpact',
  from: Float64Array,
  to: Float64Array,
  thickness: number,
): number {
  checkPoints('from', from)
  checkPoints('to', to)
  checkNumber('thickness', thickness, 0, LARGEST)
  const heap = scratchHeap()
  at ??= heap.allocate(2 * COORDINATES * Float64Array.BYTES_PER_ELEMENT).at
  heap.f64.set(from, at >> 3)
  heap.f64.set(to, (at >> 3) + COORDINATES)
  return heap.kernels[kernel](at, thickness)
}

function checkPoints(name: string, points: unknown): void {
  if (!isList(points) || points.length !== COORDINATES) {
    throw invalid(name, points, `${COORDINATES} numbers: x, y and z of four points`)
  }
  checkFinite(name, points, LARGEST)
}
