/** Three doubles in static memory. Kernels cannot return a record, so each operation writes into `this`. */
@unmanaged
export class Vector {
  x: f64
  y: f64
  z: f64

  /** x and y, to be worked on together. */
  get xy(): v128 {
    return v128.load(changetype<usize>(this))
  }
  setPair(xy: v128, z: f64): void {
    v128.store(changetype<usize>(this), xy)
    this.z = z
  }
  set(x: f64, y: f64, z: f64): void {
    this.setPair(f64x2(x, y), z)
  }
  setDifference(a: Vector, b: Vector): void {
    this.setPair(f64x2.sub(a.xy, b.xy), a.z - b.z)
  }
  /** from + direction·distance */
  setAlong(from: Vector, direction: Vector, distance: f64): void {
    this.setPair(f64x2.add(from.xy, f64x2.mul(direction.xy, f64x2.splat(distance))), from.z + direction.z * distance)
  }
  setCross(a: Vector, b: Vector): void {
    this.set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)
  }
  lowerTo(a: Vector, b: Vector): void {
    this.setPair(f64x2.pmin(this.xy, f64x2.pmin(a.xy, b.xy)), fmin(this.z, fmin(a.z, b.z)))
  }
  raiseTo(a: Vector, b: Vector): void {
    this.setPair(f64x2.pmax(this.xy, f64x2.pmax(a.xy, b.xy)), fmax(this.z, fmax(a.z, b.z)))
  }
  scale(factor: f64): void {
    this.setPair(f64x2.mul(this.xy, f64x2.splat(factor)), this.z * factor)
  }
}

export const VECTOR_BYTES: i32 = 24

export function vectorAt(address: usize): Vector {
  return changetype<Vector>(address)
}

export function dot(a: Vector, b: Vector): f64 {
  return a.x * b.x + a.y * b.y + a.z * b.z
}

export function length(v: Vector): f64 {
  return sqrt(dot(v, v))
}

export function largestPart(v: Vector): f64 {
  return fmax(fmax(v.x, v.y), v.z)
}

/** The most that a·b can be, whatever the signs within `a`. */
export function largestDot(a: Vector, b: Vector): f64 {
  return abs(a.x) * b.x + abs(a.y) * b.y + abs(a.z) * b.z
}

// The built-in min and max order NaNs and zeros, at several times the cost.
export function fmin(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0)
}
export function fmax(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0)
}
