import type { Vec3 } from '#core'

/**
 * Three numbers that are changed in place, so that a step allocates nothing. An engine also allocates for a fraction
 * that passes through a call which it has not inlined, so the functions of a step are short, and hand each other vectors.
 */
export class Vector {
  x: number = 0
  y: number = 0
  z: number = 0

  set(x: number, y: number, z: number): this {
    this.x = x
    this.y = y
    this.z = z
    return this
  }

  copy(other: Vector): this {
    this.x = other.x
    this.y = other.y
    this.z = other.z
    return this
  }

  /** Becomes item `i` of an array that has xyz for each item. */
  load(array: Float64Array, i: number): this {
    this.x = array[3 * i]
    this.y = array[3 * i + 1]
    this.z = array[3 * i + 2]
    return this
  }

  store(array: Float64Array, i: number): void {
    array[3 * i] = this.x
    array[3 * i + 1] = this.y
    array[3 * i + 2] = this.z
  }

  addTo(array: Float64Array, i: number): void {
    array[3 * i] += this.x
    array[3 * i + 1] += this.y
    array[3 * i + 2] += this.z
  }

  subtractFrom(array: Float64Array, i: number): void {
    array[3 * i] -= this.x
    array[3 * i + 1] -= this.y
    array[3 * i + 2] -= this.z
  }

  /** Becomes item `b` of an array, less item `a`. */
  between(array: Float64Array, a: number, b: number): this {
    this.x = array[3 * b] - array[3 * a]
    this.y = array[3 * b + 1] - array[3 * a + 1]
    this.z = array[3 * b + 2] - array[3 * a + 2]
    return this
  }

  add(other: Vector): this {
    this.x += other.x
    this.y += other.y
    this.z += other.z
    return this
  }

  subtract(other: Vector): this {
    this.x -= other.x
    this.y -= other.y
    this.z -= other.z
    return this
  }

  addScaled(other: Vector, factor: number): this {
    this.x += factor * other.x
    this.y += factor * other.y
    this.z += factor * other.z
    return this
  }

  scale(factor: number): this {
    this.x *= factor
    this.y *= factor
    this.z *= factor
    return this
  }

  /** Axis by axis. */
  divide(other: Vector): this {
    this.x /= other.x
    this.y /= other.y
    this.z /= other.z
    return this
  }

  cross({ x, y, z }: Vector): this {
    const crossX = this.y * z - this.z * y
    const crossY = this.z * x - this.x * z
    this.z = this.x * y - this.y * x
    this.x = crossX
    this.y = crossY
    return this
  }

  /** A vector of no length has no direction, and is given the one that points up. */
  normalize(): this {
    const { x, y, z } = this
    const length = Math.sqrt(x * x + y * y + z * z)
    this.x = length > 0 ? x / length : 0
    this.y = length > 0 ? y / length : 1
    this.z = length > 0 ? z / length : 0
    return this
  }

  /** Loses its part along a unit vector. */
  flatten({ x, y, z }: Vector): this {
    const along = this.x * x + this.y * y + this.z * z
    this.x -= along * x
    this.y -= along * y
    this.z -= along * z
    return this
  }

  dot(other: Vector): number {
    return this.x * other.x + this.y * other.y + this.z * other.z
  }

  length(): number {
    const { x, y, z } = this
    return Math.sqrt(x * x + y * y + z * z)
  }
}

/** A copy of item `i`, for a user to keep. */
export function vectorAt(array: Float64Array, i: number): Vec3 {
  return [array[3 * i], array[3 * i + 1], array[3 * i + 2]]
}
