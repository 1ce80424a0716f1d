import { getHeapSpaceStatistics } from 'node:v8'
import { expect, test } from 'vitest'
import { integrators, Network } from './index.js'
import { contactModels } from './names.js'

test.each(integrators)('with %s, a step allocates nothing', (integrator) => {
  const network = new Network({
    integrator,
    drag: 0.01,
    wind: [0, 0, 0.1],
    maxStretch: 50,
    selfCollision: { distance: 0.25, stiffness: 1 },
  })
  const sheet = network.addSheet({ columns: 5, rows: 5, down: [0, 0, 1], structural: { damping: 1 }, pins: [0, 4] })
  network.addPoint({ position: [-0.5, 1.1, 0], fixed: true })
  network.addLink(sheet.points[0], network.addPoint({ position: [-0.5, 1.2, 0], fixed: true }))
  const shapes = [
    { type: 'plane' },
    { type: 'sphere', radius: 0.3 },
    { type: 'box', size: [0.5, 0.5, 0.5] },
    { type: 'capsule', radius: 0.2, length: 0.2 },
    { type: 'cylinder', radius: 0.3, height: 0.5 },
    { type: 'torus', radius: 0.2, tube: 0.1 },
  ]
  // Each model has a strip of the sheet to carry.
  const obstacles = contactModels.flatMap((contact, i) => [
    network.addObstacle({
      shape: shapes[2],
      scale: [0.6, 1, 3],
      position: [0.4 * (i - 1), 0.7, 0.5],
      contact,
      damping: 2,
    }),
    ...shapes.map((shape) => network.addObstacle({ shape, position: [0, 0.3, 0.5], contact, damping: 2 })),
  ])
  const grab = network.grab(sheet.points[2])
  const poses = [0, 1].map((i) => ({ position: [0.01, 0.3 + i / 1e4, 0.5] }))
  const places = [0, 1].map((i) => [0.01, 1 + i / 1e4, 0.01])
  const steps = (count) => {
    for (let i = 0; i < count; i++) {
      obstacles[2].moveTo(poses[i & 1])
      grab.moveTo(places[i & 1])
      network.step()
    }
  }
  const used = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size
  // Code that the engine has not yet compiled boxes its numbers, so it has some rounds to get there.
  let perStep = Infinity
  for (let round = 0; round < 60 && perStep >= 16; round++) {
    gc()
    const before = used()
    steps(500)
    perStep = Math.abs(used() - before) / 500
  }
  expect([network.diverged, network.grid.pairCount > 0]).toEqual([false, true])
  // The least that can be allocated is one boxed number, of 16 bytes.
  expect(perStep).toBeLessThan(16)
})
