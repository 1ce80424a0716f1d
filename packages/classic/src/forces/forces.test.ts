import { expect, test } from 'vitest'
import { near, run } from '../../testing/run.js'
import { integrators, Network } from '../index.js'

test.each([
  ['leapfrog', 2e-4, 50_000],
  ['implicit-euler', 0.01, 1000],
])('with %s, a hanging chain takes the catenary to within 2 mm', (integrator, timeStep, steps) => {
  const network = new Network({ integrator, timeStep, drag: 0.1 })
  const ends = { from: [-1, 0, 0], to: [1, 0, 0], pins: [0, 40] }
  const chain = network.addChain({ ...ends, count: 41, length: 3, stiffness: 2e5, damping: 5 })
  run(network, steps)
  // The arc of y = a cosh(x/a) from −1 to 1 is 2a sinh(1/a) long.
  let a = 1
  for (let i = 0; i < 100; i++) a = 1 / Math.asinh(1.5 / a)
  for (const [i, { position }] of chain.points.entries()) {
    const x = a * Math.asinh((3 * (i / 40 - 0.5)) / a)
    const y = a * (Math.cosh(x / a) - Math.cosh(1 / a))
    expect(Math.hypot(position[0] - x, position[1] - y, position[2])).toBeLessThan(0.002)
  }
})

test.each(integrators)('with %s, a point falls through a fluid at m g / μ', (integrator) => {
  const network = new Network({ integrator, timeStep: 0.01, drag: 4 })
  const point = network.addPoint({ position: [0, 0, 0], mass: 2 })
  run(network, 2000)
  expect(point.velocity).toEqual(near([0, (-2 * 9.81) / 4, 0]))
})

test('a falling point trades its height for speed', () => {
  const network = new Network()
  network.addPoint({ position: [0, 10, 0], mass: 2 })
  run(network, 1000)
  const { kinetic, elastic, gravitational } = network.energyParts()
  expect([kinetic, elastic, gravitational]).toEqual(near([9.81 ** 2, 0, 2 * 9.81 * (10 - 9.81 / 2)]))
})

test('wind pushes a sheet along its normal, by K A (w·n), until it moves with the air', () => {
  const network = new Network({ gravity: [0, 0, 0], wind: [5, 0, 3], windStrength: 2 })
  const { points } = network.addSheet({ columns: 3, rows: 3, across: [2, 0, 0], structural: { damping: 1 } })
  network.step()
  const total = [0, 1, 2].map((axis) => points.reduce((sum, { force }) => sum + force[axis], 0))
  expect(total).toEqual(near([0, 0, 2 * 2 * 3]))
  network.set({ wind: [0, 0, 3] })
  run(network, 10_000)
  expect(points[4].velocity[2]).toBeCloseTo(3, 1)
})

test('a conditional link acts only below its distance, so equal masses swap their velocities', () => {
  const network = new Network({ gravity: [0, 0, 0], timeStep: 1e-4 })
  const a = network.addPoint({ position: [0, 0, 0], velocity: [1, 0, 0] })
  const b = network.addPoint({ position: [1, 0, 0] })
  expect(network.addLink(a, b, { activeBelow: 0.5, stiffness: 1000 }).restLength).toBe(0.5)
  run(network, 4900)
  expect(b.position).toEqual([1, 0, 0])
  run(network, 5000)
  expect([a.velocity[0], b.velocity[0]]).toEqual(near([0, 1], 4))
})

test('a pure damper evens out velocities along itself', () => {
  const network = new Network({ gravity: [0, 0, 0] })
  const a = network.addPoint({ position: [0, 0, 0], mass: 3 })
  const b = network.addPoint({ position: [1, 0, 0], velocity: [4, 0, 0] })
  network.addLink(a, b, { stiffness: 0, damping: 20 })
  run(network, 2000)
  expect([a.velocity[0], b.velocity[0]]).toEqual(near([1, 1]))
})

test('a weight hangs at l₀ + m g / k, and follows each value that changes', () => {
  const network = new Network({ drag: 20, timeStep: 0.005 })
  const bob = network.addPoint({ position: [0, -1, 0] })
  const link = network.addLink(network.addPoint({ position: [0, 0, 0], fixed: true }), bob)
  run(network, 2000)
  expect(link.length).toBeCloseTo(1 + 9.81 / 100, 6)
  network.set({ gravity: [0, -5, 0] })
  bob.set({ mass: 2 })
  link.set({ stiffness: 50, restLength: 2 })
  run(network, 2000)
  expect(link.length).toBeCloseTo(2 + (2 * 5) / 50, 6)
  link.set({ enabled: false })
  run(network, 2000)
  expect(bob.velocity[1]).toBeCloseTo((-2 * 5) / 20, 6)
})

test('two points in one place are pushed apart, and nothing is NaN', () => {
  const network = new Network({ gravity: [0, 0, 0], drag: 10 })
  const [a, b] = [0, 1].map(() => network.addPoint({ position: [1, 1, 1] }))
  const link = network.addLink(a, b, { restLength: 1 })
  run(network, 5000)
  expect(link.length).toBeCloseTo(1, 6)
})
