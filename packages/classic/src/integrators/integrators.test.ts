import { describe, expect, test } from 'vitest'
import { seededRandom } from '#core'
import { near, run } from '../../testing/run.js'
import { integrators, Network } from '../index.js'

const SYMPLECTIC = ['symplectic-euler', 'leapfrog', 'verlet']
const OMEGA = 10
const AMPLITUDE = 0.1

/** A mass on one slanted spring, with no gravity. */
function oscillator(options, damping = 0) {
  const network = new Network({ gravity: [0, 0, 0], ...options })
  const anchor = network.addPoint({ position: [0, 0, 0], fixed: true })
  const bob = network.addPoint({ position: [0.6 * (1 + AMPLITUDE), -0.8 * (1 + AMPLITUDE), 0], mass: 2 })
  const link = network.addLink(anchor, bob, { stiffness: 2 * OMEGA ** 2, damping, restLength: 1 })
  return { network, link }
}

describe('on one undamped spring', () => {
  const h = 0.01

  test.each([
    ['explicit-euler', 'multiplies', 1 + (OMEGA * h) ** 2],
    ['implicit-euler', 'divides', 1 / (1 + (OMEGA * h) ** 2)],
  ])('%s %s the energy by 1 + ω²h² a step', (integrator, _, factor) => {
    const { network } = oscillator({ integrator, timeStep: h })
    let energy = network.energy()
    expect(energy).toBeCloseTo((OMEGA * AMPLITUDE) ** 2, 12)
    run(network, 200, () => {
      expect(network.energy() / energy).toBeCloseTo(factor, 9)
      energy = network.energy()
    })
  })

  test.each([
    ['symplectic-euler', 1 / (1 - (OMEGA * h) / 2) - 1],
    ['leapfrog', 1 / (1 - (OMEGA * h) ** 2 / 4) - 1],
    ['verlet', (OMEGA * h) ** 2 / 4],
  ])('%s holds the energy within its theoretical ripple, for 300 swings', (integrator, ripple) => {
    const { network } = oscillator({ integrator, timeStep: h })
    const first = network.energy()
    let worst = 0
    run(network, 20_000, () => {
      worst = Math.max(worst, Math.abs(network.energy() / first - 1))
    })
    expect(worst / ripple).toBeCloseTo(1, 3)
  })

  test.each([
    ['explicit-euler', 1],
    ['symplectic-euler', 1],
    ['implicit-euler', 1],
    ['leapfrog', 2],
    ['verlet', 2],
  ])('%s converges with order %d', (integrator, order) => {
    const errorAfter = (steps) => {
      const { network, link } = oscillator({ integrator, timeStep: 1 / steps })
      run(network, steps)
      return Math.abs(link.length - 1 - AMPLITUDE * Math.cos(OMEGA))
    }
    expect(Math.log2(errorAfter(4000) / errorAfter(8000))).toBeCloseTo(order, 1)
  })
})

test.each(integrators)('with %s, a damped spring rings down as e^(−γt/2)', (integrator) => {
  const gamma = 2
  const { network, link } = oscillator({ integrator, timeStep: 2e-5 }, 2 * gamma)
  run(network, 50_000)
  const omega = Math.sqrt(OMEGA ** 2 - gamma ** 2 / 4)
  const exact = AMPLITUDE * Math.exp(-gamma / 2) * (Math.cos(omega) + (gamma / 2 / omega) * Math.sin(omega))
  expect(link.length - 1).toBeCloseTo(exact, 4)
})

test.each(integrators)('with %s, links leave the momentum of a free sheet alone', (integrator) => {
  const network = new Network({ integrator, gravity: [0, 0, 0] })
  network.addSheet({ columns: 4, rows: 4, structural: { damping: 1 } }).points[5].set({ velocity: [1, 2, 3] })
  run(network, 200)
  const total = [0, 1, 2].map((axis) => network.points.reduce((sum, { velocity }) => sum + velocity[axis], 0))
  expect(total).toEqual(near([1, 2, 3], 3))
})

describe('the stable time step', () => {
  test.each(SYMPLECTIC)('is 2/ω for %s on one spring, which diverges just past it', (integrator) => {
    for (const share of [0.99, 1.01]) {
      // With no rest length, a spring is linear however far it swings.
      const { network, link } = oscillator({ integrator })
      link.set({ restLength: 0 })
      expect(network.stableTimeStep()).toBeCloseTo(2 / OMEGA, 12)
      network.set({ timeStep: share * network.stableTimeStep() })
      run(network, 1000)
      expect(network.diverged).toBe(share > 1)
    }
  })

  test('is γ/ω² for explicit Euler, and has no bound for implicit Euler', () => {
    const { network, link } = oscillator({ integrator: 'explicit-euler' })
    expect(network.stableTimeStep()).toBe(0)
    link.set({ damping: 3 })
    network.set({ drag: 1 })
    expect(network.stableTimeStep()).toBeCloseTo((3 + 1) / 2 / OMEGA ** 2, 12)
    expect(network.stableTimeStep('implicit-euler')).toBe(Infinity)
  })

  test.each(SYMPLECTIC)('holds random sheets with %s, and three times as much does not', (integrator) => {
    const random = seededRandom(1)
    for (let trial = 0; trial < 10; trial++) {
      const spring = () => ({ stiffness: 500 + 5000 * random(), damping: 2 * random() })
      const network = new Network({ integrator, drag: 0.1 * random(), wind: [0, 0, 3], maxStretch: 3 })
      network.addSheet({ columns: 6, rows: 6, pins: [0, 5], structural: spring(), shear: spring(), bending: spring() })
      for (const share of [1, 3]) {
        network.set({ timeStep: share * network.stableTimeStep() })
        run(network, 500)
        expect(network.diverged).toBe(share > 1)
      }
    }
  })

  test('counts a penalty contact before it is touched', () => {
    const network = new Network()
    network.addPoint({ position: [0, 1, 0] })
    expect(network.stableTimeStep()).toBe(Infinity)
    network.addObstacle({ shape: { type: 'plane' }, contact: 'penalty', stiffness: 400 })
    expect(network.stableTimeStep()).toBeCloseTo(0.1, 12)
  })
})

test('implicit Euler holds a stiff sheet at 100 times the step at which the explicit methods fail', () => {
  const network = new Network({ integrator: 'symplectic-euler', drag: 0.01, maxStretch: 1.5 })
  const [structural, shear] = [{ stiffness: 1e5 }, { stiffness: 1e4 }]
  const sheet = network.addSheet({ columns: 8, rows: 8, down: [0, 0, 1], structural, shear, pins: [0, 7] })
  const failing = 1.6 * network.stableTimeStep()
  network.set({ timeStep: failing })
  run(network, 5000)
  expect(network.diverged).toBe(true)

  network.reset()
  network.set({ integrator: 'implicit-euler', timeStep: 100 * failing })
  const first = network.energy()
  run(network, 8 / (100 * failing), () => expect(network.energy()).toBeLessThan(first))
  expect(network.diverged).toBe(false)
  expect(sheet.point(0, 7).position).toEqual(near([-0.5, 0, 0], 1))
  expect(Math.max(...sheet.structural.links.map((link) => link.length / link.restLength))).toBeLessThan(1.01)
})
