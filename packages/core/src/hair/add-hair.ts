import type { Engine } from '../engine.js'
import { checkKeys, checkPoseParts } from '../input/checks.js'
import { Frame } from '../math/frame.js'
import { readGuides } from './guides.js'
import { HairHandle } from './hair-handle.js'
import { HairState } from './hair-state.js'
import { DEFAULT_HAIR, readHairSettings, readLayout } from './options.js'
import type { Hair, HairOptions } from './types.js'

export function addHair(engine: Engine, options: HairOptions): Hair {
  const { arena, stepper } = engine.live
  const { scene } = stepper
  const keys = ['guides', 'model', 'wisps', 'position', 'quaternion', ...Object.keys(DEFAULT_HAIR)]
  checkKeys('the hair options', options, keys)
  checkPoseParts(options)
  const settings = readHairSettings(options, DEFAULT_HAIR)
  const layout = readLayout(options, scene.room)
  const pose = new Frame().set(options)
  const guides = readGuides(options.guides.positions, layout.pointCount, pose)
  return arena.attempt((own) => {
    const state = new HairState(own, scene, layout, guides, pose, settings)
    const handle = new HairHandle(state, guides)
    scene.guests.push(state)
    return handle
  })
}
