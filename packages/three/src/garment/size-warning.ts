import { Box3, type Matrix4, Vector3 } from 'three'
import { transformPoints } from '../points.js'
import { warn } from '../warn.js'

/** Metres. No garment is longer, not even a giant's cape; a child's skirt in centimetres is. */
const MAX_SIZE: number = 12

/** The geometries and skeletons that have had their warning. */
const warned: WeakSet<object> = /* @__PURE__ */ new WeakSet()

/** Warns in development of a garment that seems to be in centimetres, once for all that share one of `keys`. */
export function warnIfHuge(name: string, positions: Float64Array, stretch: Matrix4, keys: object[]): void {
  const size = Math.max(...new Box3().setFromArray(transformPoints(positions, stretch)).getSize(new Vector3()))
  if (size <= MAX_SIZE) return
  const known = keys.some((key) => warned.has(key))
  for (const key of keys) warned.add(key)
  if (known) return
  warn(
    `the garment "${name}" is ${Math.round(size)} metres across, and will move like a sail of that size. If the model is in centimetres, give it a scale of 0.01.`,
  )
}
