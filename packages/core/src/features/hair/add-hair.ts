import { checkKeys, checkPoseParts } from '../../input/checks.js'
import { readOptions } from '../../input/options.js'
import { Frame } from '../../math/frame.js'
import type { Scene } from '../../scene/scene.js'
import { readGuides } from './guides.js'
import { HairHandle } from './hair-handle.js'
import { HairState } from './hair-state.js'
import { HAIR_OPTIONS, readLayout } from './options.js'
import type { Hair, HairOptions } from './types.js'

export function addHair(scene: Scene, options: HairOptions): Hair {
  const { arena } = scene.live
  const keys = ['guides', 'model', 'wisps', 'position', 'quaternion', ...Object.keys(HAIR_OPTIONS)]
  checkKeys('the hair options', options, keys)
  checkPoseParts(options)
  const settings = readOptions(HAIR_OPTIONS, options)
  const layout = readLayout(options, scene.room)
  const pose = new Frame().set(options)
  const guides = readGuides(options.guides.positions, layout.pointCount, pose)
  return arena.attempt((own) => {
    const state = new HairState(own, scene, layout, guides, pose, settings)
    const handle = new HairHandle(state, guides)
    scene.addSystem(state)
    return handle
  })
}
