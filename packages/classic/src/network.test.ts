import { describe, expect, test, vi } from 'vitest'
import { near, run } from '../testing/run.js'
import { integrators, Network } from './index.js'

test('the entry exports nothing by accident, and runs with no WebAssembly', async () => {
  vi.resetModules()
  vi.stubGlobal('WebAssembly', undefined)
  const entry = await import('./index.js')
  const network = new entry.Network()
  network.addSheet()
  network.step()
  vi.unstubAllGlobals()
  expect(Object.keys(entry).sort()).toEqual(['DraperyError', 'Network', 'integrators', 'linkKinds'])
  expect(network.time).toBe(0.001)
})

test('a sheet has its three kinds of spring, at rest, and two faces to a square', () => {
  const network = new Network()
  network.addPoint({ position: [9, 9, 9] })
  const sheet = network.addSheet({ columns: 5, rows: 3, across: [4, 0, 0], down: [0, 0, 2], mass: 3, pins: [6] })
  const lengths = (kind) => sheet[kind].links.map((link) => (link.kind === kind ? link.restLength : NaN))
  expect(lengths('structural')).toEqual(Array(4 * 3 + 5 * 2).fill(1))
  expect(lengths('shear')).toEqual(Array(2 * 4 * 2).fill(Math.SQRT2))
  expect(lengths('bending')).toEqual(Array(3 * 3 + 5).fill(2))
  expect(sheet.point(1, 1)).toMatchObject({ index: 7, position: [0.5, 1, 1], mass: 0.2, fixed: true })
  expect([network.positions.length, network.linkEnds.length, network.faces.length]).toEqual([48, 104, 48])
})

test.each([[[2, 0, 0]], [[1, 1, 1]], [[0, -2, 0]], [[0, 0, 0]]])(
  'a slack chain to %o starts with its links at rest',
  (to) => {
    const { links, points } = new Network().addChain({ from: [0, 0, 0], to, count: 7, length: 3 })
    expect(links.map(({ length }) => length)).toEqual(near(Array(6).fill(0.5)))
    expect(points[6].position).toEqual(near(to))
    expect(points[3].position[1]).toBeLessThanOrEqual(to[1] / 2)
  },
)

test('topologyVersion counts what a drawing has to be rebuilt for, and nothing else', () => {
  const network = new Network()
  const sheet = network.addSheet({ pins: [0] })
  const counts = (change) => {
    const before = network.topologyVersion
    change()
    return network.topologyVersion > before
  }
  expect(counts(() => sheet.shear.set({ stiffness: 3, enabled: true }))).toBe(false)
  expect(counts(() => sheet.setPins([0]))).toBe(false)
  expect(counts(() => network.grab(sheet.points[3]).release())).toBe(false)
  expect(counts(() => sheet.shear.set({ enabled: false }))).toBe(true)
  expect(counts(() => sheet.setPins([1]))).toBe(true)
  expect(counts(() => network.addFace(sheet.points[0], sheet.points[5], sheet.points[40]))).toBe(true)
})

test('bricks can be added while it runs', () => {
  const network = new Network({
    integrator: 'implicit-euler',
    timeStep: 0.05,
    drag: 3,
    selfCollision: { distance: 0.1 },
  })
  let last = network.addPoint({ position: [0, 0, 0], fixed: true })
  for (let i = 0; i < 20; i++) {
    const next = network.addPoint({ position: [0, last.position[1] - 1, 0] })
    network.addLink(last, next, { stiffness: 1000 })
    last = next
    run(network, 100)
  }
  expect(last.position[1]).toBeCloseTo(-20 - (9.81 * 210) / 1000, 2)
})

test('advance takes whole steps, carries the rest, and drops what is past its cap', () => {
  const network = new Network({ timeStep: 0.01, maxStepsPerAdvance: 5 })
  expect([0.025, 0.005, 0, 10, 0.009].map((seconds) => network.advance(seconds))).toEqual([2, 1, 0, 5, 0])
  expect(network.time).toBeCloseTo(0.08, 12)
})

test.each(integrators)('with %s, a grabbed point goes where it is told, and flies on if it is free', (integrator) => {
  const network = new Network({ integrator })
  const { points } = network.addChain({ from: [0, 0, 0], to: [1, 0, 0], count: 3, damping: 1 })
  const grabs = [network.grab(points[0]), network.grab(points[2])]
  grabs[0].moveTo([0, 0.1, 0])
  grabs[1].moveTo([1, 0.2, 0])
  network.advance(0.1)
  for (const grab of [...grabs, ...grabs]) grab.release()
  expect([points[0].position, points[2].position]).toEqual([near([0, 0.1, 0]), near([1, 0.2, 0])])
  expect([points[0].velocity, points[2].velocity]).toEqual([[0, 0, 0], near([0, 2, 0])])
  network.step()
  expect(points[2].velocity[1]).toBeLessThan(2)
})

test.each(integrators)('with %s, reset replays the same motion', (integrator) => {
  const network = new Network({ integrator, wind: [1, 0, 2] })
  network.addSheet({ columns: 4, rows: 4, pins: [0] }).points[5].set({ velocity: [0, 0, 1] })
  run(network, 100)
  const first = network.positions.slice()
  network.points[6].set({ position: [3, 3, 3] })
  network.reset()
  run(network, 100)
  expect(network.positions).toEqual(first)
})

describe('divergence', () => {
  test.each([
    [{ timeStep: 0.02 }, /out of bounds\. A step of 20 ms overshoots.*up to [\d.]+ ms are safe/],
    [{ timeStep: 1e12, wind: [1e12, 0, 1e12], selfCollision: { distance: 1e-6 } }, /out of bounds/],
    [{ timeStep: 0.02, maxStretch: 3 }, /past 3 times its length/],
    [{ integrator: 'explicit-euler', timeStep: 0.002 }, /Explicit Euler adds energy.*nothing damps it/],
    [{ gravity: [0, -1000, 0], maxStretch: 2 }, /the load is too great/],
  ])('with %o keeps the last finite state, and says why', (options, message) => {
    const network = new Network(options)
    network.addSheet({ columns: 8, rows: 8, pins: [0, 7] })
    const start = network.positions.slice()
    let last = []
    for (let i = 0; i < 20_000 && !network.diverged; i++) {
      last = [network.time, ...network.positions, ...network.velocities, ...network.forces]
      network.step()
    }
    expect(network.divergence).toMatchObject({ time: last[0], message: expect.stringMatching(message) })
    expect(network.advance(1)).toBe(0)
    expect([network.time, ...network.positions, ...network.velocities, ...network.forces]).toEqual(last)
    expect([...last, network.energy()].every(Number.isFinite)).toBe(true)
    network.reset()
    expect([network.diverged, network.time, network.positions]).toEqual([false, 0, start])
  })
})
