import { checkTotal } from '../input/limits.js'
import { resized } from '../resize.js'
import type { State } from '../state.js'

/** Adds a triangle for each three of `corners`. */
export function addFaces(state: State, corners: number[]): void {
  const used = state.faces.length
  checkTotal('faces', (used + corners.length) / 3)
  state.faces = resized(state.faces, used + corners.length)
  state.faces.set(corners, used)
  state.topologyVersion++
}
