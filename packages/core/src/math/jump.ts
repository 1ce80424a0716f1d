import { JUMP_SPEED } from '../generated/records.js'

/** Whether a move of some metres in some seconds is a cut to another place, and so is not to be swept. */
export function isJump(distance: number, seconds: number): boolean {
  return distance > JUMP_SPEED * seconds
}
