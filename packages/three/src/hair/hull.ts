import { Vector3 } from 'three'

/** With this many planes, the hull of a sphere is within 1% of it. */
const PLANES: number = 384
const GOLDEN_ANGLE: number = Math.PI * (3 - Math.sqrt(5))
/** In head radii: planes this near to the outermost share in the normal, which rounds the hull's edges. */
const ROUNDING: number = 0.04

/** The convex hull of a head, over which hair is combed, as the planes that touch it. */
export class Hull {
  readonly #normals: Vector3[]
  readonly #offsets: Float64Array
  readonly #heights: Float64Array = new Float64Array(PLANES)
  readonly #rounding: number

  constructor(points: readonly Vector3[], size: number) {
    this.#normals = Array.from({ length: PLANES }, (_, i) =>
      new Vector3().setFromSphericalCoords(1, Math.acos(1 - (2 * i) / (PLANES - 1)), i * GOLDEN_ANGLE),
    )
    this.#offsets = Float64Array.from(this.#normals, (normal) =>
      points.reduce((most, point) => Math.max(most, point.dot(normal)), -Infinity),
    )
    this.#rounding = ROUNDING * size
  }

  /** Metres by which a point is outside it. `normal` is set to the way out. */
  heightOf(point: Vector3, normal: Vector3): number {
    const [normals, heights] = [this.#normals, this.#heights]
    let height = -Infinity
    for (let i = 0; i < PLANES; i++) {
      heights[i] = point.dot(normals[i]) - this.#offsets[i]
      height = Math.max(height, heights[i])
    }
    normal.setScalar(0)
    for (let i = 0; i < PLANES; i++) {
      const weight = heights[i] - height + this.#rounding
      if (weight > 0) normal.addScaledVector(normals[i], weight)
    }
    normal.normalize()
    return height
  }
}
