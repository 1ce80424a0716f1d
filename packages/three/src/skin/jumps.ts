import type { Object3D } from 'three'
import type { Sampling } from '../driver.js'

/** Whether the dressed character that an object belongs to jumps in this frame; `undefined` if there is none. */
export function jumpsWith(object: Object3D | null, sampling: Sampling): boolean | undefined {
  if (object) return sampling.characters.get(object)?.jumped(sampling) ?? jumpsWith(object.parent, sampling)
}

/** `sampling` as it holds for an object: in a frame in which its character jumps, every move is a jump. */
export function samplingOn(object: Object3D, sampling?: Sampling): Sampling | undefined {
  return sampling && jumpsWith(object, sampling) ? { ...sampling, jumpDistance: 0 } : sampling
}
