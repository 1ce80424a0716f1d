import { Network } from 'drapery/classic'

const network = new Network()
const point = network.addPoint({ position: [0, 0, 0] })
for (let step = 0; step < 1000; step++) network.step()

/** Metres fallen in one second. */
export const result: number = -point.position[1]

// @ts-expect-error The types are real ones, so they refuse an integrator that does not exist.
export const misspelt = (): void => network.set({ integrator: 'varlet' })
