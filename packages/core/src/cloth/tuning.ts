// Turns settings into what the kernels read. Changes are only noted as they come, and worked out before the next step.
import type { CheckedCloth } from '../input/cloth-options.js'
import type { SkinSettings } from '../input/skin-options.js'
import { sameValues, type WorldSettings } from '../input/world-options.js'
import { Skin } from '../skin/skin.js'
import { CLOTH_BOOST, substepsAtRest } from '../springs/substeps.js'
import { tetherSlack } from '../springs/tethers.js'
import type { ClothState } from './cloth-state.js'
import { restartSurface, resurface } from './resurface.js'

/** B h² / ρ l⁴ at which the bends of a grid are as firm as kernels/springs/stencils.ts lets them be. */
const MAX_BEND_RATIO: number = 1 / 12

export function changeSettings(cloth: ClothState, settings: CheckedCloth): void {
  const before = cloth.settings
  if (sameValues(before, settings)) return
  if (settings.smooth !== before.smooth) cloth.smoothen(settings.smooth)
  cloth.settings = settings
  if (settings.refine.everywhere && !before.refine.everywhere) restartSurface(cloth)
  cloth.stale.air = true
  cloth.stale.springs ||= !sameValues(before.fabric, settings.fabric)
  if (!sameValues(before.pins, settings.pins)) cloth.takeOwnPins()
  if (!sameValues(before.skin, settings.skin)) changeSkin(cloth, before.skin)
  cloth.sleep.wake()
}

/** Follows a change of `settings.skin`. */
export function changeSkin(cloth: ClothState, before?: SkinSettings | null): void {
  const settings = cloth.settings.skin
  if (!settings) cloth.skin?.free()
  const skin = settings ? (cloth.skin ?? new Skin(cloth.arena.branch(), cloth.body, cloth.bond)) : undefined
  cloth.skin = cloth.drawing.skin = skin
  if (settings) skin?.configure(settings)
  cloth.drawing.forget()
  if (sameValues(before?.maxDistance, settings?.maxDistance)) return
  cloth.pins.hold(settings && skin ? skin.limit(settings.maxDistance) : new Int32Array())
  cloth.stale.springs = true
}

/** Follows a change of the rest shape. */
export function changeShape(cloth: ClothState): void {
  cloth.measure()
  cloth.springs.clear()
  if (cloth.refiner) resurface(cloth, cloth.refiner)
  cloth.stale.tethers = true
  cloth.sleep.wake()
}

/** Notes what a change of the world's settings means for a cloth. */
export function changeWorld(cloth: ClothState, before: WorldSettings, world: WorldSettings): void {
  const differs = (key: keyof WorldSettings): boolean => !sameValues(before[key], world[key])
  const springs = differs('gravity') || differs('timeStep') || differs('substeps')
  const air = springs || (differs('wind') && !cloth.settings.wind)
  cloth.stale.springs ||= springs
  cloth.stale.air ||= air
  if (air || !world.sleep) cloth.sleep.wake()
}

/** Does nothing, and allocates nothing, unless something has changed. */
export function tune(cloth: ClothState, world: WorldSettings): void {
  const { pins, stale } = cloth
  if (pins.changed && pins.assign()) stale.tethers = true
  if (stale.tethers) cloth.tethers.tie(cloth.mesh.surface, pins.record)
  if (stale.tethers || stale.springs) tuneSprings(cloth, world)
  if (stale.tethers || stale.air) tuneAir(cloth, world)
  stale.tethers = stale.springs = stale.air = false
}

export function keepPace(cloth: ClothState, substeps: number, world: WorldSettings): void {
  if (substeps !== cloth.substeps) retime(cloth, substeps, world)
}

function retime(cloth: ClothState, substeps: number, world: WorldSettings): void {
  const { body } = cloth
  const { fabric } = cloth.settings
  const substep = Math.fround(world.timeStep / substeps)
  if (substep !== body.substep) body.heap.kernels.changeSubstep(body.at, substep)
  cloth.substeps = substeps
  cloth.springs.tune(fabric, cloth.refiner ? Math.min(fabric.bend, finestBend(cloth, substeps, world)) : fabric.bend)
}

/**
 * The most rigidity that a cloth's finest level can have. If its coarser parts kept more, it would crease
 * wherever it was refined, and stay as flat as card between.
 */
function finestBend(cloth: ClothState, substeps: number, world: WorldSettings): number {
  const substep = world.timeStep / Math.max(substeps, cloth.finestSubsteps)
  return (MAX_BEND_RATIO * cloth.settings.fabric.density * finestCell(cloth) ** 4) / substep ** 2
}

function finestCell({ mesh, settings }: ClothState): number {
  return mesh.surface.cell / 2 ** settings.refine.levels
}

function tuneSprings(cloth: ClothState, world: WorldSettings): void {
  const { body, mesh } = cloth
  const { input } = mesh
  const { surface } = body
  const { fabric } = cloth.settings
  body.cell = surface.cell
  body.heap.kernels.weigh(body.at, surface.at, cloth.pins.record.at, fabric.density)
  cloth.skin?.fit()
  body.thickness = fabric.thickness
  body.friction = fabric.friction
  body.slack = tetherSlack(fabric, Math.hypot(...world.gravity), input.size)
  cloth.pace.tune(world, substepsAtRest(world, body, input.size, fabric), CLOTH_BOOST)
  const finest = { capacity: body.capacity, cell: finestCell(cloth) }
  cloth.finestSubsteps = world.substeps === 'auto' ? substepsAtRest(world, finest, input.size, fabric) : world.substeps
  cloth.tethers.extend()
  cloth.springs.weave(surface, fabric)
  retime(cloth, cloth.pace.substeps, world)
  cloth.sleep.tune(input.size, world.timeStep)
  for (const hand of cloth.hands) hand.tune(mesh.surface)
}

function tuneAir({ air, body, mesh, settings }: ClothState, world: WorldSettings): void {
  air.tune(world, settings.wind ?? world.wind, settings.fabric, { centre: body.centre(), size: mesh.input.size })
}
