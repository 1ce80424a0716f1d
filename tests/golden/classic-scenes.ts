import { integrators, Network } from 'drapery/classic'
import type { GoldenScene } from './record.js'

const CONTACTS = ['penalty', 'facets', 'projection'] as const

/** A sheet and a chain in the wind for each integrator, with the models of contact in turn. */
function networks(): GoldenScene {
  const parts = integrators.map((integrator, i) => {
    const selfCollision = { distance: 0.1, stiffness: 20 }
    const network = new Network({ integrator, timeStep: 0.001, drag: 0.01, wind: [1, 0, 1], selfCollision })
    network.addSheet({ columns: 6, rows: 6, origin: [0, 0, 0], across: [1, 0, 0], down: [0, 0, 1], pins: [0, 5] })
    network.addChain({ from: [2, 0, 0], to: [3, 0, 0], count: 5, pins: [0] })
    const shape = { type: 'sphere', radius: 0.3 } as const
    return { network, ball: network.addObstacle({ shape, position: [0.5, -0.4, 0.5], contact: CONTACTS[i % 3] }) }
  })
  const step = (n: number): void => {
    for (const { network, ball } of parts) {
      ball.moveTo({ position: [0.5, -0.4 + 0.002 * n, 0.5] })
      network.advance(1 / 60)
    }
  }
  return { steps: 30, step, read: () => parts.flatMap(({ network }) => [network.positions, network.velocities]) }
}

export const classicScenes: Record<string, () => GoldenScene> = { networks }
