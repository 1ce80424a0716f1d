// The stages of a step that concern one cloth alone, and the moves that are made between steps.
import type { WorldSettings } from '../input/world-options.js'
import { Frame } from '../math/frame.js'
import type { Skin } from '../skin/skin.js'
import type { ClothState } from './cloth-state.js'
import { restartSurface } from './resurface.js'

/** Reads where pins and hands are going, and how much velocity a substep keeps. */
export function aimStep(cloth: ClothState, world: WorldSettings): void {
  const { air, body, hands, pins, skin } = cloth
  const jump = !skin && pins.findJump(world)
  if (jump) carry(cloth, jump, false)
  pins.aim(world, body.recentre())
  skin?.aim(pins, cloth.substeps)
  for (let i = 0; i < hands.length; i++) hands[i].aim()
  const retention = Math.fround(Math.exp(-(cloth.settings.fabric.damping + cloth.sleep.damping) * body.substep))
  // A setter that is not inlined boxes its number.
  if (retention !== air.forces.retention) air.forces.retention = retention
}

/** Notes where the particles start from, and samples the air. */
export function beginStep({ air, body, settings }: ClothState): void {
  const { kernels } = body.heap
  kernels.beginStep(body.at)
  if (settings.fabric.drag > 0) kernels.sampleAir(body.at, air.forces.at)
}

export function integrate({ air, body }: ClothState): void {
  body.heap.kernels.integrate(body.at, air.forces.at)
}

export function solveSprings({ hands, pins, skin, springs, substeps, tethers }: ClothState, substep: number): void {
  for (let i = 0; i < hands.length; i++) hands[i].pull(substeps - substep)
  pins.move(substep, substeps)
  tethers.solve(substep)
  springs.solve(substep)
  skin?.solve(substep, substeps)
}

/** Takes a cloth to the targets that its skin has just been given, at once. */
export function jumpWithSkin(cloth: ClothState, skin: Skin): void {
  carry(cloth, skin.findMotion(), true)
  skin.land()
  cloth.sleep.wake()
}

export function teleport(cloth: ClothState, goal: Frame): void {
  const motion = new Frame().between(cloth.frame, goal)
  carry(cloth, motion, true)
  for (const hand of cloth.hands) motion.apply(hand.target)
  cloth.frame.copy(goal)
  cloth.sleep.wake()
}

export function reset(cloth: ClothState): void {
  restartSurface(cloth)
  const { body, skin } = cloth
  if (skin) {
    body.place(skin.goal)
    skin.standAt(body.positions)
  } else {
    body.reset()
    body.carry(cloth.frame)
  }
  cloth.takeOwnPins()
  cloth.pace.reset()
  cloth.sleep.wake()
}

/** Moves a cloth as a whole, with its pins. Their goals come along only `withGoals`. */
function carry(cloth: ClothState, motion: Frame, withGoals: boolean): void {
  cloth.body.carry(motion)
  cloth.pins.carry(motion, withGoals)
  cloth.frame.followBy(motion)
}
