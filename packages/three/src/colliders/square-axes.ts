import { type Matrix4, Vector3 } from 'three'

/** Jacobi's method converges quadratically; three axes are perpendicular to within rounding after this many sweeps. */
const SWEEPS: number = 4
/** The cosine between two axes below which they are perpendicular. */
const SQUARE: number = 1e-6

const a: Vector3 = /* @__PURE__ */ new Vector3()
const b: Vector3 = /* @__PURE__ */ new Vector3()
const turned: Vector3 = /* @__PURE__ */ new Vector3()

/**
 * Removes shear from a matrix without changing the ellipsoid into which it takes a sphere,
 * by turning the sphere until the images of its axes are perpendicular (one-sided Jacobi).
 */
export function squareAxes({ elements }: Matrix4): void {
  for (let pair = 0; pair < 3 * SWEEPS; pair++) {
    const i = 4 * (pair % 3)
    const j = 4 * ((pair + 1) % 3)
    const dot = a.fromArray(elements, i).dot(b.fromArray(elements, j))
    if (!(Math.abs(dot) > SQUARE * a.length() * b.length())) continue
    const angle = Math.atan((2 * dot) / (a.lengthSq() - b.lengthSq())) / 2
    const cos = Math.cos(angle)
    const sin = Math.sin(angle)
    turned.copy(a).multiplyScalar(cos).addScaledVector(b, sin).toArray(elements, i)
    turned.copy(b).multiplyScalar(cos).addScaledVector(a, -sin).toArray(elements, j)
  }
}
