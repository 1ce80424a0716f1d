import { type Hair, type HairOptions, type Pose, World } from 'drapery/core'
import { combedGuides, HEAD_RADIUS, shakenPose } from '../packages/core/testing/hair.js'
import type { Simulation } from './engines/engine.js'
import { DT } from './scenes.js'

/** Hair on a ball, and the pose of that after each step. */
export interface HairScene {
  guides: HairOptions['guides']
  poses: Required<Pose>[]
}

/** Long hair of 16 points a guide. The head is shaken, and then stands still. */
export function shakenHead(guideCount: number, shaking: number, calm: number, strength: number = 1): HairScene {
  return {
    guides: combedGuides(guideCount, 16),
    poses: Array.from({ length: Math.round((shaking + calm) / DT) }, (_, frame) =>
      shakenPose(Math.min((frame + 1) * DT, shaking), strength),
    ),
  }
}

export function hairInDrapery(
  { guides, poses }: HairScene,
  options: Partial<HairOptions> = {},
): Simulation & { world: World; hair: Hair } {
  const world = new World({ sleep: false })
  const head = world.addCollider({ shape: { type: 'sphere', radius: HEAD_RADIUS } })
  const hair = world.addHair({ guides, ...options })
  let frame = 0
  return {
    world,
    hair,
    step(): void {
      head.moveTo(poses[frame])
      hair.moveTo(poses[frame++])
      world.step()
    },
    positions: () => hair.positions,
    dispose: () => world.dispose(),
  }
}
