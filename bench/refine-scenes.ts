// The scenes on which refinement is judged. The first two are those of Zouiouche's thesis and of Villard's paper.
import type { Wind } from 'drapery/core'
import { DT, type Scene, sheet } from './scenes.js'

export interface RefineScene extends Scene {
  levels: number
  frames: number
  wind?: Wind
}

/** Seconds that the ball takes to come in and go back. */
const PUSH_TIME: number = 3

function hanging(n: number): Scene {
  return sheet(n, (u, v) => [v - 0.5, 1.5 - u, 0])
}

/** A 1 m sheet hangs by its top. A 20 cm ball pushes 20 cm into its middle, and leaves. */
export function pushedSheet(): RefineScene {
  const zAt = (frame: number): number => -0.1 - 0.2 * Math.cos(2 * Math.PI * Math.min((frame * DT) / PUSH_TIME, 1))
  return {
    ...hanging(18),
    pins: Array.from({ length: 18 }, (_, j) => j),
    sphere: { radius: 0.1, kinematic: true, centreAt: (frame) => [0, 1, zAt(frame)] },
    levels: 2,
    frames: 300,
  }
}

/** A level 40 cm square falls 2 cm on a 12 cm ball. */
export function droppedSquare(): RefineScene {
  return {
    ...sheet(20, (u, v) => [0.4 * (v - 0.5), 0.08, 0.4 * (u - 0.5)]),
    sphere: { radius: 0.06, kinematic: false, centreAt: () => [0, 0, 0] },
    levels: 3,
    frames: 120,
  }
}

/** A 1 m flag, which folds all over in a gusty wind. */
export function flag(): RefineScene {
  return {
    ...hanging(18),
    pins: Array.from({ length: 18 }, (_, i) => 18 * i),
    wind: { velocity: [6, 0, 1], gusts: 0.5 },
    levels: 2,
    frames: 300,
  }
}
