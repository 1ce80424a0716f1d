// The box around an analytic shape's way through a step.
import { BOX, CAPSULE, CYLINDER, PLANE, type PlacementRecord, type ShapeRecord, SPHERE } from '../generated/records.js'
import type { Box } from '../math/box.js'

/** A turn takes a point less far from the nearer of its two ends than this × its radius × the quaternion's change. */
const BULGE: number = 1.2

/** Half the sides of a box around the shape, in its own frame and then in the world's. */
const half: Float64Array = /* @__PURE__ */ new Float64Array(3)
const extent: Float64Array = /* @__PURE__ */ new Float64Array(3)

interface Swept {
  readonly record: ShapeRecord
  readonly from: PlacementRecord
  readonly to: PlacementRecord
  readonly bounds: Box
  travel: number
}

/** Sets `bounds` and `travel`. A plane's bounds are infinite. */
export function measureShape(shape: Swept): void {
  const { bounds, from, record, to } = shape
  const { f32 } = record.heap
  const fromScale = from.scaleAt
  const toScale = to.scaleAt
  measureHalf(record)
  let growth = 0
  for (let axis = 0; axis < 3; axis++) {
    growth += half[axis] * Math.abs(f32[toScale + axis] - f32[fromScale + axis])
    half[axis] *= Math.max(Math.abs(f32[fromScale + axis]), Math.abs(f32[toScale + axis]))
  }
  let square = 0
  for (let i = 0; i < 4; i++) square += (f32[to.quaternionAt + i] - f32[from.quaternionAt + i]) ** 2
  const bulge = BULGE * Math.sqrt(square * (half[0] ** 2 + half[1] ** 2 + half[2] ** 2))

  if (record.kind === SPHERE) extent[0] = extent[1] = extent[2] = Math.max(half[0], half[1], half[2])
  else if (record.kind === PLANE) extent.fill(Infinity)
  else {
    extent.fill(0)
    coverTurned(to)
    if (square > 0) coverTurned(from)
    for (let axis = 0; axis < 3; axis++) extent[axis] += bulge
  }
  bounds[0] = Math.min(from.x, to.x) - extent[0]
  bounds[1] = Math.min(from.y, to.y) - extent[1]
  bounds[2] = Math.min(from.z, to.z) - extent[2]
  bounds[3] = Math.max(from.x, to.x) + extent[0]
  bounds[4] = Math.max(from.y, to.y) + extent[1]
  bounds[5] = Math.max(from.z, to.z) + extent[2]
  shape.travel = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2 + (to.z - from.z) ** 2) + 2 * bulge + growth
}

/** Whether any of a box is behind a plane that stands still. */
export function planeOverlaps(plane: PlacementRecord, box: Box): boolean {
  const { f32 } = plane.heap
  const at = plane.quaternionAt
  const x = f32[at]
  const y = f32[at + 1]
  const z = f32[at + 2]
  const w = f32[at + 3]
  const sign = Math.sign(f32[plane.scaleAt + 1])
  const normalX = sign * 2 * (x * y - z * w)
  const normalY = sign * (1 - 2 * (x * x + z * z))
  const normalZ = sign * 2 * (y * z + x * w)
  const height =
    normalX * (box[normalX > 0 ? 0 : 3] - plane.x) +
    normalY * (box[normalY > 0 ? 1 : 4] - plane.y) +
    normalZ * (box[normalZ > 0 ? 2 : 5] - plane.z)
  return height <= 0
}

/** See `size` in kernels/records/shape.ts. */
function measureHalf({ heap: { f32 }, kind, sizeAt }: ShapeRecord): void {
  const a = f32[sizeAt]
  const b = f32[sizeAt + 1]
  const c = f32[sizeAt + 2]
  half[0] = half[1] = half[2] = a
  if (kind === SPHERE || kind === PLANE) return
  if (kind === CAPSULE) half[1] = a + b
  else if (kind === BOX || kind === CYLINDER) {
    half[0] = kind === BOX ? a : Math.max(a, c)
    half[1] = b
    half[2] = kind === BOX ? c : half[0]
  } else {
    half[0] = half[1] = a + b
    half[2] = b
  }
}

/** Widens `extent` to hold the box of `half`, turned as a placement is. */
function coverTurned({ heap: { f32 }, quaternionAt: at }: PlacementRecord): void {
  const w = f32[at + 3]
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3
    const k = (i + 2) % 3
    const x = f32[at + i]
    const y = f32[at + j]
    const z = f32[at + k]
    const reach =
      half[i] * Math.abs(1 - 2 * (y * y + z * z)) +
      half[j] * 2 * Math.abs(x * y - z * w) +
      half[k] * 2 * Math.abs(x * z + y * w)
    extent[i] = Math.max(extent[i], reach)
  }
}
