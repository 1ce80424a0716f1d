// How the pile is run and judged, whichever engine has it.
import { crossings, stretch } from './metrics.js'
import type { Scene } from './scenes.js'

/** A second and a half, in which the sheet falls and folds. */
export const PILE_FRAMES: number = 90
/** The last frames, over which stretch is taken. */
export const SETTLED_FRAMES: number = 30

/** The most crossings in any frame, and the mean stretch in percent. */
export function pileQuality(scene: Scene, frames: Float32Array[]): { crossings: number; meanStretch: number } {
  const strains = frames.slice(-SETTLED_FRAMES).map((positions) => stretch(scene, positions).mean)
  return {
    crossings: Math.max(...frames.map((positions) => crossings({ positions, indices: scene.triangles }))),
    meanStretch: strains.reduce((sum, strain) => sum + strain) / strains.length,
  }
}
