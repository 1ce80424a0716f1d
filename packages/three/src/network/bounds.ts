import { Box3, Sphere } from 'three'

/** A smooth surface rises from an edge by at most a quarter of its length at the first level, and less after it. */
const BULGE: number = 0.3

/** A box and a sphere around moving points, for culling and rays. */
export class Bounds {
  readonly box: Box3 = new Box3()
  readonly sphere: Sphere = new Sphere()
  readonly #corners: Float64Array = new Float64Array(6)

  /** `margin` is in metres. With `bulges`, there is room for a smooth surface through the points. */
  fit(points: Float64Array, margin: number, bulges: boolean): void {
    const corners = this.#corners.fill(Infinity, 0, 3).fill(-Infinity, 3)
    for (let i = 0; i < points.length; i++) {
      corners[i % 3] = Math.min(corners[i % 3], points[i])
      corners[3 + (i % 3)] = Math.max(corners[3 + (i % 3)], points[i])
    }
    const { box } = this
    box.min.fromArray(corners)
    box.max.fromArray(corners, 3)
    if (points.length > 0) box.expandByScalar(bulges ? BULGE * box.min.distanceTo(box.max) : margin)
    box.getBoundingSphere(this.sphere)
  }
}
