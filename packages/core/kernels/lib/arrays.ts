// Flat arrays in linear memory. Each value is only an address, so it costs nothing, and nothing checks its bounds.
import { minus, plus, splat } from './lanes'
import { row0, row1, row2, row3 } from './shuffles'

@unmanaged
export class Ints {
  @operator('[]') get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + (index << 2))
  }
  @operator('[]=') set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (index << 2), value)
  }
  /** The array from `index` on. */
  from(index: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + (index << 2))
  }
  clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, count << 2)
  }
  setThree(index: i32, a: i32, b: i32, c: i32): void {
    this[3 * index] = a
    this[3 * index + 1] = b
    this[3 * index + 2] = c
  }
  swap(i: i32, j: i32): void {
    const first = this[i]
    this[i] = this[j]
    this[j] = first
  }
}

@unmanaged
export class Floats {
  @operator('[]') get(index: i32): f32 {
    return load<f32>(changetype<usize>(this) + (index << 2))
  }
  @operator('[]=') set(index: i32, value: f32): void {
    store<f32>(changetype<usize>(this) + (index << 2), value)
  }
  from(index: i32): Floats {
    return changetype<Floats>(changetype<usize>(this) + (index << 2))
  }
  /** One value in all lanes. */
  splat(index: i32): v128 {
    return v128.load32_splat(changetype<usize>(this) + (index << 2))
  }
  /** Four values in a row. */
  four(index: i32): v128 {
    return v128.load(changetype<usize>(this) + (index << 2))
  }
  setFour(index: i32, values: v128): void {
    v128.store(changetype<usize>(this) + (index << 2), values)
  }
  gather(indices: Ints): v128 {
    return f32x4(this[indices[0]], this[indices[1]], this[indices[2]], this[indices[3]])
  }
}

@unmanaged
export class Doubles {
  @operator('[]') get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + (index << 3))
  }
  @operator('[]=') set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (index << 3), value)
  }
  two(index: i32): v128 {
    return v128.load(changetype<usize>(this) + (index << 3))
  }
  setTwo(index: i32, values: v128): void {
    v128.store(changetype<usize>(this) + (index << 3), values)
  }
}

@unmanaged
export class Points {
  @operator('[]') get(index: i32): v128 {
    return v128.load(changetype<usize>(this) + (index << 4))
  }
  @operator('[]=') set(index: i32, value: v128): void {
    v128.store(changetype<usize>(this) + (index << 4), value)
  }
  from(index: i32): Points {
    return changetype<Points>(changetype<usize>(this) + (index << 4))
  }
  /** One point's x, y, z and w. */
  lanesOf(index: i32): Floats {
    return changetype<Floats>(changetype<usize>(this) + (index << 4))
  }
  add(index: i32, change: v128): void {
    this[index] = plus(this[index], change)
  }
  subtract(index: i32, change: v128): void {
    this[index] = minus(this[index], change)
  }
  /** Adds four changes, held as all x, all y and all z, to the points at four indices. */
  scatter(indices: Ints, x: v128, y: v128, z: v128): void {
    const zero = splat(0)
    this.add(indices[0], row0(x, y, z, zero))
    this.add(indices[1], row1(x, y, z, zero))
    this.add(indices[2], row2(x, y, z, zero))
    this.add(indices[3], row3(x, y, z, zero))
  }
  /** The addresses of the points at four indices. A hot loop reaches a point by one in half the instructions. */
  addressesOf(indices: Ints): v128 {
    return i32x4.add(i32x4.splat(changetype<i32>(this)), i32x4.shl(v128.load(changetype<usize>(indices)), 4))
  }
  copy(source: Points, count: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), count << 4)
  }
  clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, count << 4)
  }
}

/** Where the memory that TypeScript allocates may begin: below it lie the kernels' own statics. */
export function heapBase(): usize {
  return __heap_base
}
