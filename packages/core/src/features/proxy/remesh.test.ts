import { describe, expect, test } from 'vitest'
import {
  apart,
  at,
  expectError,
  farthest,
  globe,
  grid,
  range,
  run,
  seededRandom,
  shifted,
  upright,
} from '../../../testing/meshes.js'
import { World } from '../../index.js'

function edgesOf({ indices }) {
  const edges = new Map()
  indices.forEach((a, i) => {
    const b = indices[i % 3 === 2 ? i - 2 : i + 1]
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`
    edges.set(key, { a, b, uses: 1 + (edges.get(key)?.uses ?? 0) })
  })
  return [...edges.values()]
}

function measure(surface) {
  const edges = edgesOf(surface)
  const length = ({ a, b }) => apart(at(surface.positions, a), at(surface.positions, b))
  return {
    euler: surface.masses.length - edges.length + surface.indices.length / 3,
    mass: surface.masses.reduce((sum, mass) => sum + mass),
    border: edges.filter(({ uses }) => uses !== 2).reduce((sum, edge) => sum + length(edge), 0),
    lengths: edges.map(length).sort((a, b) => a - b),
  }
}

const join = (a, b) => ({
  positions: [...a.positions, ...b.positions],
  indices: [...a.indices, ...b.indices.map((i) => i + a.positions.length / 3)],
})
const ring = grid(65, 3, (u, v) => [
  (0.2 + 0.3 * v) * Math.cos(2 * Math.PI * u),
  (0.2 + 0.3 * v) * Math.sin(2 * Math.PI * u),
  0,
])
const fan = (segments, turns) =>
  grid(segments + 1, 2, (u, v) => [v * Math.cos(2 * Math.PI * turns * u), v * Math.sin(2 * Math.PI * turns * u), 0])
const MESHES = {
  'two triangles': upright(2),
  'a dense sheet': upright(120),
  slivers: grid(200, 2, (u, v) => [u, v, 0]),
  'an uneven sheet': grid(30, 30, (u, v) => [u ** 3, v ** 3, 0]),
  'a ring': ring,
  'a fan': fan(1000, 1),
  'half a fan': fan(500, 0.5),
  'a ball': globe(40, 0.4),
  'two layers, a millimetre apart': join(upright(5), shifted(upright(40), [0, 0, 0.001])),
  'three sheets on one edge': join(
    upright(5),
    grid(5, 5, (u, v) => [0, 1 - v, u]),
  ),
}

function drawn(cloth, frame) {
  const [positions, normals] = [0, 1].map(() => new Float32Array(3 * cloth.drawnMesh().vertexCount))
  cloth.draw({ positions, normals, bounds: new Float32Array(6) }, 1, frame)
  return { positions, normals }
}

describe('edgeLength', () => {
  test.each(Object.entries(MESHES))('evens out %s, and keeps its topology, borders, mass and looks', (_, mesh) => {
    const world = new World()
    const [plain, even] = [world.addCloth({ mesh }), world.addCloth({ mesh, edgeLength: 0.05 })]
    const [before, after] = [measure(plain.surface()), measure(even.surface())]
    expect(after.euler).toBe(before.euler)
    expect(after.mass / before.mass).toBeCloseTo(1, 1)
    expect(Math.abs(after.border - before.border)).toBeLessThanOrEqual(0.01 * before.border)
    expect(after.lengths[after.lengths.length >> 1] / 0.05).toBeCloseTo(1, 0.7)
    expect(after.lengths[0]).toBeGreaterThan(0.02)
    expect(after.lengths.at(-1)).toBeLessThan(0.08)
    expect(farthest(even.positions, mesh.positions)).toBeLessThan(1e-6)
    expect(farthest(even.normals, plain.normals)).toBeLessThan(1e-3)
  })

  test('binds each of two close layers to its own particles', () => {
    const world = new World()
    const mesh = MESHES['two layers, a millimetre apart']
    const cloth = world.addCloth({ mesh, edgeLength: 0.1, pins: range(25), fabric: { drag: 0 } })
    run(world, 30)
    const drops = range(mesh.positions.length / 3).map((i) => mesh.positions[3 * i + 1] - cloth.positions[3 * i + 1])
    expect(Math.max(...drops.slice(0, 25))).toBeLessThan(1e-6)
    expect(Math.min(...drops.slice(25))).toBeGreaterThan(1)
  })

  test('carries fine detail and its normals through a turn, and into a mirrored frame', () => {
    const mesh = grid(100, 100, (u, v) => [u, v, 0.003 * Math.sin(150 * u)])
    const world = new World()
    const clothes = [world.addCloth({ mesh }), world.addCloth({ mesh, edgeLength: 0.15 })]
    for (const cloth of clothes) cloth.teleport({ position: [1, 2, 3], quaternion: [0.3, 0.5, 0.1, 0.8] })
    const [plain, even] = clothes.map((cloth) => drawn(cloth, [-2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 3, 0, 1, 1, 1, 1]))
    expect(farthest(even.positions, plain.positions)).toBeLessThan(1e-5)
    expect(farthest(even.normals, plain.normals)).toBeLessThan(2e-3)
  })

  test.each([{}, { refine: { levels: 1 } }, { smooth: 1 }])(
    'draws a coarse input finely enough to fold: %j',
    (options) => {
      const world = new World()
      const cloth = world.addCloth({ mesh: upright(2), edgeLength: 0.08, pins: [0, 1], wind: [1, 0, 3], ...options })
      run(world, 40)
      const { positions } = drawn(cloth)
      const particles = cloth.surface().positions
      const nearest = (i) =>
        Math.min(...range(positions.length / 3).map((k) => apart(at(positions, k), at(particles, i))))
      expect(Math.max(...range(200).map(nearest))).toBeLessThan(0.05)
      expect(farthest(cloth.positions.subarray(0, 6), upright(2).positions.subarray(0, 6))).toBeLessThan(1e-6)
    },
  )

  test('keeps pins, grabs, skins and new shapes in the terms of the input', () => {
    const mesh = upright(41)
    const world = new World()
    const cloth = world.addCloth({ mesh, edgeLength: 0.11 })
    const pin = cloth.pin(range(41))
    const bigger = shifted(mesh, [0, 0, 0], 1.2).positions
    cloth.reshape(bigger)
    pin.place(bigger.subarray(0, 123))
    run(world, 120)
    expect(farthest(cloth.positions.subarray(0, 123), bigger.subarray(0, 123))).toBeLessThan(1e-4)
    expect(farthest(cloth.positions, bigger)).toBeLessThan(0.06)
    const hand = cloth.grab(41 * 40)
    hand.moveTo([-0.6, 0.6, 0.6])
    run(world, 30)
    expect(apart(at(cloth.positions, 41 * 40), [-0.6, 0.6, 0.6])).toBeLessThan(0.02)
    hand.remove()
    pin.remove()
    cloth.set({ skin: { maxDistance: 0 } })
    cloth.follow(bigger)
    run(world, 90)
    expect(farthest(cloth.positions, bigger)).toBeLessThan(1e-4)
  })

  test.each(range(25))('turns a soup of triangles into finite cloth, for seed %i', (seed) => {
    const random = seededRandom(seed)
    const positions = range(60).map(() => Math.floor(4 * random()) / 4)
    const indices = range(3 * (2 + 2 * seed)).map(() => Math.floor(20 * random()))
    const world = new World()
    const cloth = world.addCloth({ mesh: { positions, indices }, edgeLength: 0.08 + random(), pins: [indices[0]] })
    expect(farthest(cloth.positions, positions)).toBeLessThan(0.01)
    run(world, 5)
    expect([...cloth.positions, ...cloth.normals].every(Number.isFinite)).toBe(true)
  })

  test('refuses a length that gives too many particles, and names one that would do', () => {
    const add = (edgeLength) => () => new World().addCloth({ mesh: upright(2), edgeLength })
    expectError(add(1e-4), 'limit-exceeded', /edgeLength is 0.0001.*Use 0.0020 or more/)
    for (const bad of [0, -1, NaN, '1']) expectError(add(bad), 'invalid-value', /edgeLength/)
  })
})
