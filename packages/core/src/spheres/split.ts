// Halves a run of triangles across the axis along which their centres spread most.

/** Rounds of power iteration. The axis need not be exact, and on a square patch it should stay where it starts. */
const ITERATIONS: number = 4

/** Reorders `order[from, to)` so that those before `middle` lie lowest along the principal axis. `keys` is scratch. */
export function splitAt(
  order: Int32Array,
  centres: Float64Array,
  keys: Float64Array,
  from: number,
  middle: number,
  to: number,
): void {
  const [x, y, z] = principalAxis(order, centres, from, to)
  for (let i = from; i < to; i++) {
    const at = 3 * order[i]
    keys[i] = x * centres[at] + y * centres[at + 1] + z * centres[at + 2]
  }
  select(order, keys, from, middle, to)
}

function principalAxis(order: Int32Array, centres: Float64Array, from: number, to: number): number[] {
  const first = 3 * order[from]
  let sumX = 0,
    sumY = 0,
    sumZ = 0,
    xx = 0,
    yy = 0,
    zz = 0,
    xy = 0,
    yz = 0,
    zx = 0
  for (let i = from; i < to; i++) {
    const at = 3 * order[i]
    const x = centres[at] - centres[first]
    const y = centres[at + 1] - centres[first + 1]
    const z = centres[at + 2] - centres[first + 2]
    sumX += x
    sumY += y
    sumZ += z
    xx += x * x
    yy += y * y
    zz += z * z
    xy += x * y
    yz += y * z
    zx += z * x
  }
  const count = to - from
  xx -= (sumX * sumX) / count
  yy -= (sumY * sumY) / count
  zz -= (sumZ * sumZ) / count
  xy -= (sumX * sumY) / count
  yz -= (sumY * sumZ) / count
  zx -= (sumZ * sumX) / count

  const widest = Math.max(xx, yy, zz)
  let axis = xx === widest ? [1, 0, 0] : yy === widest ? [0, 1, 0] : [0, 0, 1]
  for (let i = 0; i < ITERATIONS && widest > 0; i++) {
    const x = axis[0] / widest
    const y = axis[1] / widest
    const z = axis[2] / widest
    axis = [xx * x + xy * y + zx * z, xy * x + yy * y + yz * z, zx * x + yz * y + zz * z]
  }
  return axis
}

/** Hoare's quickselect. */
function select(order: Int32Array, keys: Float64Array, from: number, middle: number, to: number): void {
  let low = from
  let high = to - 1
  while (low < high) {
    const pivot = keys[(low + high) >> 1]
    let i = low
    let j = high
    while (i <= j) {
      while (keys[i] < pivot) i++
      while (keys[j] > pivot) j--
      if (i > j) break
      const key = keys[i]
      const item = order[i]
      keys[i] = keys[j]
      order[i++] = order[j]
      keys[j] = key
      order[j--] = item
    }
    if (middle <= j) high = j
    else if (middle >= i) low = i
    else return
  }
}
