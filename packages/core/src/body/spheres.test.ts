import { describe, expect, test } from 'vitest'
import { apart, at, BARE, grid, level, range, run, seededRandom } from '../../testing/meshes.js'
import { World } from '../index.js'

const spheresOf = (list) =>
  range(list.length / 4).map((i) => ({ centre: list.subarray(4 * i, 4 * i + 3), radius: list[4 * i + 3] }))
const holds = ({ centre, radius }, point) => apart(centre, point) <= radius + 1e-5

/** The centre of the smallest sphere through some points, by Gaussian elimination on their Gram matrix. */
function circumcentre([first, ...others]) {
  const spans = others.map((point) => point.map((x, axis) => x - first[axis]))
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
  const rows = spans.map((a) => [...spans.map((b) => dot(a, b)), dot(a, a) / 2])
  for (const [i, pivot] of rows.entries()) {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[i] / pivot[i]
      for (const k of row.keys()) row[k] -= factor * pivot[k]
    }
  }
  return first.map((x, axis) => rows.reduce((sum, row, i) => sum + (row.at(-1) / row[i]) * spans[i][axis], x))
}

function leastRadius(points) {
  const subsets = [[]]
  for (const point of points) subsets.push(...subsets.filter((set) => set.length < 4).map((set) => [...set, point]))
  const radii = subsets
    .slice(1)
    .map(circumcentre)
    .map((centre) => Math.max(...points.map((point) => apart(centre, point))))
  return Math.min(...radii.filter(Number.isFinite))
}

describe('the root sphere is the smallest that brute force finds', () => {
  test.each(range(20))('for random points %i', (seed) => {
    const random = seededRandom(seed)
    // Odd seeds lie in a plane, where no four points have a sphere.
    const points = range(15).map(() => [random(), random(), seed % 2 ? 0 : random()])
    const cloth = new World().addCloth({ mesh: { positions: points.flat() } })
    expect(cloth.spheres(0)[3] / leastRadius(points)).toBeCloseTo(1, 3)
  })

  test('for a grid, whose corners lie on one circle', () => {
    expect(new World().addCloth({ mesh: level(9, 0) }).spheres(0)[3]).toBeCloseTo(Math.SQRT1_2, 4)
  })
})

test('at every depth, each triangle of a moving cloth lies in a sphere', () => {
  const mesh = level(11, 1)
  const world = new World({ wind: [3, 0, 1] })
  const cloth = world.addCloth({ mesh, pins: [0], fabric: 'silk' })
  run(world, 50)
  for (const depth of range(cloth.sphereDepth + 1)) {
    const spheres = spheresOf(cloth.spheres(depth))
    for (const t of range(mesh.indices.length / 3)) {
      const corners = range(3).map((k) => at(cloth.positions, mesh.indices[3 * t + k]))
      expect(spheres.some((sphere) => corners.every((corner) => holds(sphere, corner)))).toBe(true)
    }
  }
  expect(cloth.spheres()).toEqual(cloth.spheres(cloth.sphereDepth))
})

test('spheres stay near minimal as the cloth crumples', () => {
  const world = new World()
  const cloth = world.addCloth({ mesh: level(4, 1), pins: [5], fabric: BARE })
  run(world, 40)
  expect(cloth.spheres(0)[3] / leastRadius(range(16).map((i) => at(cloth.positions, i)))).toBeLessThan(1.09)
})

test.each(range(10))('traversal %i finds every particle that brute force finds in a ball, with few tests', (seed) => {
  const random = seededRandom(seed)
  const mesh = grid(64, 64, (u, v) => [u, 0.05 * Math.sin(7 * u + seed) * Math.cos(5 * v), v])
  const position = at(mesh.positions, Math.floor(4096 * random())).map((x) => x + 0.02 * random())
  const world = new World({ gravity: [0, 0, 0], substeps: 1 })
  world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, position })
  const cloth = world.addCloth({ mesh, fabric: BARE })
  world.step()
  const depthOf = (i) => 0.105 - apart(at(mesh.positions, i), position)
  const moved = range(4096).filter((i) => apart(at(mesh.positions, i), at(cloth.positions, i)) > 1e-5)
  expect(moved).toEqual(expect.arrayContaining(range(4096).filter((i) => depthOf(i) > 1e-4)))
  expect(moved.length).toBeGreaterThan(20)
  expect(Math.min(...moved.map(depthOf))).toBeGreaterThan(-0.03)
  expect(world.stats.sphereTests).toBeLessThan(cloth.spheres().length / 4)
  const touching = spheresOf(cloth.spheres(undefined, { touching: true }))
  for (const i of moved) expect(touching.some((sphere) => holds(sphere, at(cloth.positions, i)))).toBe(true)
  expect(touching.length).toBeLessThan(moved.length)
})
