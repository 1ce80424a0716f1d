import { checkPose, checkPoseParts, DraperyError, type PoseLike } from '#core'
import { readSolidSettings } from '../input/obstacle-options.js'
import type { State } from '../state.js'
import type { Obstacle, ObstacleOptions } from '../types.js'
import { vectorAt } from '../vector.js'
import { Solid } from './solid.js'

export function addObstacle({ solids }: State, options: ObstacleOptions): Obstacle {
  const settings = readSolidSettings(options)
  checkPoseParts(options)
  const solid = new Solid(settings)
  let removed = false

  const checkPresent = (): void => {
    if (removed) throw new DraperyError('removed', 'This obstacle was removed. Add a new one.')
  }
  const moveTo = (pose: PoseLike): void => {
    checkPresent()
    checkPose(pose)
    solid.target.set(pose)
  }
  const teleport = (pose: PoseLike): void => {
    moveTo(pose)
    solid.now.set(solid.target)
    solid.before.set(solid.target)
  }
  teleport({ position: options.position, quaternion: options.quaternion })
  solids.push(solid)

  return {
    get position() {
      return vectorAt(solid.now.frame.position, 0)
    },
    get quaternion() {
      const [x, y, z, w] = solid.now.frame.quaternion
      return [x, y, z, w] as const
    },
    moveTo,
    teleport,
    set(changes) {
      checkPresent()
      solid.configure(readSolidSettings(changes, solid.settings))
    },
    remove() {
      if (!removed) solids.splice(solids.indexOf(solid), 1)
      removed = true
    },
  }
}
