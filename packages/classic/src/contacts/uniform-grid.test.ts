import { expect, test } from 'vitest'
import { seededRandom } from '#core'
import { pairsByBruteForce } from '../../testing/brute-force.js'
import { near, run } from '../../testing/run.js'
import { integrators, Network } from '../index.js'

const sorted = (pairs) =>
  Array.from({ length: pairs.length / 2 }, (_, i) => `${pairs[2 * i]} ${pairs[2 * i + 1]}`).sort()

test('the grid finds exactly the pairs that brute force finds', () => {
  let total = 0
  for (let seed = 0; seed < 40; seed++) {
    const random = seededRandom(seed)
    const [distance, neighbours, crumple] = [0.03 + 0.3 * random(), seed % 4, random() ** 2]
    const network = new Network({ selfCollision: { distance, neighbours } })
    const sheets = [network.addSheet({ columns: 13, rows: 9 }), network.addSheet({ columns: 5, rows: 6 })]
    const chain = network.addChain({ from: [-1, 0, 0], to: [1, 1, 0], count: 30 })
    for (let i = 0; i < 30; i++) network.addPoint({ position: [random() - 0.5, random(), 0] })
    for (let i = 0; i < 29; i++)
      network.addLink(network.points.at(-1 - i), network.points[4 * i], { enabled: i % 3 > 0 })
    const far = seed % 5 === 0 ? -1e8 : 0
    for (const point of network.points) point.set({ position: point.position.map((x) => far + x + crumple * random()) })

    const places = [...sheets, { ...chain, columns: 30 }].flatMap(({ points, columns }, piece) =>
      points.map((_, i) => ({ piece, column: i % columns, row: Math.floor(i / columns) })),
    )
    const linked = new Set(
      network.links
        .filter((link) => link.enabled)
        .flatMap(({ a, b }) => [`${a.index} ${b.index}`, `${b.index} ${a.index}`]),
    )
    const apart = (p, q) =>
      p && p.piece === q?.piece ? Math.max(Math.abs(p.column - q.column), Math.abs(p.row - q.row)) : Infinity
    const expected = pairsByBruteForce(
      network.positions,
      distance,
      (a, b) => apart(places[a], places[b]) <= neighbours || linked.has(`${a} ${b}`),
    )
    const count = network.grid.search()
    expect(sorted(network.grid.pairs.subarray(0, 2 * count))).toEqual(sorted(expected))
    total += count
  }
  expect(total).toBeGreaterThan(1000)
})

test('signatures spare every cell of a flat sheet, and not those that a stranger comes near', () => {
  const network = new Network({ selfCollision: { distance: 1 / 16 } })
  network.addSheet()
  const { grid } = network
  const testedCount = () => grid.tested.subarray(0, grid.cellCount).reduce((sum, tested) => sum + tested, 0)
  expect([grid.search(), grid.cellCount, testedCount()]).toEqual([0, 256, 0])
  network.addPoint({ position: [-0.5, 1, 0.05] })
  expect(grid.search()).toBe(1)
  expect([...grid.cells.subarray(0, 3)]).toEqual([-8, 16, 0])
  expect(grid.tested[0]).toBe(1)
  expect(testedCount()).toBeLessThan(5)
  network.set({ selfCollision: false })
  expect([grid.search(), grid.cellCount]).toEqual([0, 0])
})

test.each(integrators)('with %s, points that meet head on swap their velocities', (integrator) => {
  const network = new Network({
    integrator,
    gravity: [0, 0, 0],
    timeStep: 2e-5,
    selfCollision: { distance: 0.2, stiffness: 500 },
  })
  const a = network.addPoint({ position: [0, 0, 0], velocity: [1, 0, 0] })
  const b = network.addPoint({ position: [0.25, 0, 0] })
  run(network, 10_000)
  expect([a.velocity[0], b.velocity[0]]).toEqual(near([0, 1], 2))
})

test('a sheet that is dropped on another lies on it', () => {
  const network = new Network({ drag: 0.02, selfCollision: { distance: 0.1, stiffness: 200, damping: 0.1 } })
  const level = { down: [0, 0, 1], columns: 11, rows: 11 }
  network.addSheet({ ...level, origin: [0, 0, 0] }).setPins([...Array(121).keys()])
  const { points } = network.addSheet({
    origin: [0.22, 0.2, 0.23],
    across: [0.5, 0, 0],
    down: [0, 0, 0.5],
    columns: 6,
    rows: 6,
    mass: 0.3,
  })
  run(network, 2000)
  for (const { position } of points) expect(position[1]).toBeGreaterThan(0.05)
})
