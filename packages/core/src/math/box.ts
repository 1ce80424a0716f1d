/** An axis-aligned box in world space: its low x, y and z, and then its high ones. */
export type Box = Float64Array

export function newBox(): Box {
  return new Float64Array(6)
}

export function boxesOverlap(a: Box, b: Box): boolean {
  return a[0] <= b[3] && b[0] <= a[3] && a[1] <= b[4] && b[1] <= a[4] && a[2] <= b[5] && b[2] <= a[5]
}

export function boxHolds(outer: Box, inner: Box): boolean {
  for (let axis = 0; axis < 3; axis++) if (inner[axis] < outer[axis] || inner[axis + 3] > outer[axis + 3]) return false
  return true
}

/** A distance in an object, since an engine allocates for a number that it passes to a function that is not inlined. */
export class Padding {
  metres: number = Number.NaN
}

/** Sets `out` to a box with some padding on every side. */
export function padBox(out: Box, box: Box, { metres }: Padding): Box {
  for (let axis = 0; axis < 3; axis++) {
    out[axis] = box[axis] - metres
    out[axis + 3] = box[axis + 3] + metres
  }
  return out
}

/** Sets `out` to the box around two others. */
export function joinBoxes(out: Box, a: Box, b: Box): Box {
  for (let axis = 0; axis < 3; axis++) {
    out[axis] = Math.min(a[axis], b[axis])
    out[axis + 3] = Math.max(a[axis + 3], b[axis + 3])
  }
  return out
}
