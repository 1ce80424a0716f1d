import type { AffineRecord } from '../generated/records.js'
import type { Frame } from './frame.js'

const column: Float64Array = /* @__PURE__ */ new Float64Array(3)

/** Makes a map the turn of a frame, with no shift. */
export function writeTurn(map: AffineRecord, frame: Frame): void {
  const { f32 } = map.heap
  for (let axis = 0; axis < 3; axis++) {
    column.fill(0)[axis] = 1
    frame.turn(column)
    for (let k = 0; k < 3; k++) f32[map.xAt + 4 * axis + k] = column[k]
    f32[map.shiftAt + axis] = 0
  }
}
