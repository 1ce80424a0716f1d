import { World } from 'drapery/core'
import { type Backend, worker } from 'drapery/worker'

const world = new World()
const cloth = world.addCloth({ mesh: { positions: [0, 0, 0, 1, 0, 0, 0, 0, 1] }, fabric: { drag: 0, damping: 0 } })
for (let step = 0; step < 60; step++) world.step()

/** Metres fallen in one second. */
export const result: number = -cloth.positions[1]

export const backend: Backend = worker()

// @ts-expect-error The types are real ones, so they refuse a fabric that does not exist.
export const misspelt = (): void => cloth.set({ fabric: 'slik' })
