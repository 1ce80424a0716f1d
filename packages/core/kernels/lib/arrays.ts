import { minus, plus, select, splat } from './lanes'
import { lane0, lane1, lane2, lane3, row0, row1, row2, row3 } from './shuffles'

/** Throws unless the bytes at `address` lie in the same allocation as `array`: see ../checks/shadow.ts. */
declare function checkElement(array: usize, address: usize, bytes: i32): void

/** The address of the `bytes` that start `offset` bytes into an array. */
function addressIn<List>(array: List, offset: i32, bytes: i32): usize {
  const start = changetype<usize>(array)
  if (!ASC_NO_ASSERT) checkElement(start, start + offset, bytes)
  return start + offset
}

@unmanaged
export class Ints {
  @operator('[]') get(index: i32): i32 {
    return load<i32>(addressIn(this, index << 2, 4))
  }
  @operator('[]=') set(index: i32, value: i32): void {
    store<i32>(addressIn(this, index << 2, 4), value)
  }
  /** The array from `index` on. */
  from(index: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + (index << 2))
  }
  clear(count: i32): void {
    memory.fill(addressIn(this, 0, count << 2), 0, count << 2)
  }
  /** Four values in a row. */
  four(index: i32): v128 {
    return v128.load(addressIn(this, index << 2, 16))
  }
  setFour(index: i32, values: v128): void {
    v128.store(addressIn(this, index << 2, 16), values)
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
    return load<f32>(addressIn(this, index << 2, 4))
  }
  @operator('[]=') set(index: i32, value: f32): void {
    store<f32>(addressIn(this, index << 2, 4), value)
  }
  from(index: i32): Floats {
    return changetype<Floats>(changetype<usize>(this) + (index << 2))
  }
  /** One value in all lanes. */
  splat(index: i32): v128 {
    return v128.load32_splat(addressIn(this, index << 2, 4))
  }
  /** Four values in a row. */
  four(index: i32): v128 {
    return v128.load(addressIn(this, index << 2, 16))
  }
  setFour(index: i32, values: v128): void {
    v128.store(addressIn(this, index << 2, 16), values)
  }
  gather(indices: Ints): v128 {
    return f32x4(this[indices[0]], this[indices[1]], this[indices[2]], this[indices[3]])
  }
}

@unmanaged
export class Doubles {
  @operator('[]') get(index: i32): f64 {
    return load<f64>(addressIn(this, index << 3, 8))
  }
  @operator('[]=') set(index: i32, value: f64): void {
    store<f64>(addressIn(this, index << 3, 8), value)
  }
  two(index: i32): v128 {
    return v128.load(addressIn(this, index << 3, 16))
  }
  setTwo(index: i32, values: v128): void {
    v128.store(addressIn(this, index << 3, 16), values)
  }
}

@unmanaged
export class Points {
  @operator('[]') get(index: i32): v128 {
    return v128.load(addressIn(this, index << 4, 16))
  }
  @operator('[]=') set(index: i32, value: v128): void {
    v128.store(addressIn(this, index << 4, 16), value)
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
  /** Sets its first three to all x, all y and all z of four points. */
  @inline setRows(a: v128, b: v128, c: v128, d: v128): void {
    this[0] = row0(a, b, c, d)
    this[1] = row1(a, b, c, d)
    this[2] = row2(a, b, c, d)
  }
  /** Copies those of the first four points of `source` whose lane of a mask is set. */
  @inline takeFour(mask: v128, source: Points): void {
    this[0] = select(lane0(mask), source[0], this[0])
    this[1] = select(lane1(mask), source[1], this[1])
    this[2] = select(lane2(mask), source[2], this[2])
    this[3] = select(lane3(mask), source[3], this[3])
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
    if (!ASC_NO_ASSERT) for (let lane = 0; lane < 4; lane++) addressIn(this, indices[lane] << 4, 16)
    return i32x4.add(i32x4.splat(changetype<i32>(this)), i32x4.shl(v128.load(changetype<usize>(indices)), 4))
  }
  copy(source: Points, count: i32): void {
    memory.copy(addressIn(this, 0, count << 4), addressIn(source, 0, count << 4), count << 4)
  }
  clear(count: i32): void {
    memory.fill(addressIn(this, 0, count << 4), 0, count << 4)
  }
}

/** Where the memory that TypeScript allocates may begin: below it lie the kernels' own statics. */
export function heapBase(): usize {
  return __heap_base
}
