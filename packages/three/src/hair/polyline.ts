import { Vector3 } from 'three'

/** Enough for straight hair to bend smoothly, and the most that the core takes. */
export const USUAL_POINTS: number = 16
export const MAX_POINTS: number = 128
/** Points in a whole turn of a curl. Drawing rounds off their corners. */
export const POINTS_PER_TURN: number = 7

export function lengthOf(points: readonly Vector3[]): number {
  return points.reduce((sum, point, i) => sum + point.distanceTo(points[Math.max(i - 1, 0)]), 0)
}

/** `count` points along a polyline, evenly spaced, with the same ends. Its points may repeat. */
export function resample(points: readonly Vector3[], count: number): Vector3[] {
  const step = lengthOf(points) / (count - 1)
  let segment = 0
  let passed = 0
  return Array.from({ length: count }, (_, i) => {
    let span = points[segment].distanceTo(points[segment + 1])
    while (segment < points.length - 2 && passed + span < i * step) {
      passed += span
      segment++
      span = points[segment].distanceTo(points[segment + 1])
    }
    const share = span > 0 ? Math.min((i * step - passed) / span, 1) : 0
    return new Vector3().lerpVectors(points[segment], points[segment + 1], share)
  })
}

export function flatten(points: readonly Vector3[]): Float64Array {
  const values = new Float64Array(3 * points.length)
  for (const [i, point] of points.entries()) point.toArray(values, 3 * i)
  return values
}

export function unflatten(values: Float64Array): Vector3[] {
  return Array.from({ length: values.length / 3 }, (_, i) => new Vector3().fromArray(values, 3 * i))
}
