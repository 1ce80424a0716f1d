import { expect, test } from 'vitest'
import { apart, at, BARE, farthest, grid, range, run, seededRandom, upright } from '../../testing/meshes.js'
import { World } from '../index.js'

const N = 8
const clean = upright(N)

function hang(mesh) {
  const world = new World({ gravity: [0, -9, 3] })
  const pins = range(mesh.positions.length / 3).filter((vertex) => mesh.positions[3 * vertex + 1] === 1)
  const cloth = world.addCloth({ mesh, pins })
  run(world, 40)
  return cloth
}

test('unindexed triangles move as the welded sheet does', () => {
  const soup = hang({ positions: [...clean.indices].flatMap((vertex) => at(clean.positions, vertex)) })
  const { positions } = hang(clean)
  expect(soup.surface().masses).toHaveLength(N * N)
  expect(
    farthest(
      soup.positions,
      [...clean.indices].flatMap((vertex) => at(positions, vertex)),
    ),
  ).toBeLessThan(2e-3)
})

test.each([
  ['repeated faces', [...clean.indices, ...clean.indices.toReversed()]],
  ['collapsed faces', [0, 0, 1, 5, 5, 5, ...clean.indices]],
  ['mixed winding', range(clean.indices.length).map((i) => clean.indices[i % 15 < 3 ? i + 2 - 2 * (i % 3) : i])],
])('%s change nothing', (_, indices) => {
  const [messy, tidy] = [hang({ ...clean, indices }), hang(clean)]
  expect(farthest(messy.positions, tidy.positions)).toBeLessThan(2e-3)
  expect(messy.surface().indices).toHaveLength(clean.indices.length)
})

test('an unused vertex follows the particle that it lies on, or else stays', () => {
  const { positions } = hang({ ...clean, positions: [...clean.positions, ...at(clean.positions, 63), 7, 8, 9] })
  expect(at(positions, 64)).toEqual(at(positions, 63))
  expect(at(positions, 65)).toEqual([7, 8, 9])
})

test.each(range(12))('random triangles %i, with fins, slivers and loose pieces, stay finite and in reach', (seed) => {
  const random = seededRandom(seed)
  const positions = range(120).map((i) => (i === 1 ? 1 : Math.round(random() * 4) / 5))
  const cloth = hang({ positions, indices: range(3 * (8 + 10 * seed)).map(() => Math.floor(random() * 40)) })
  expect(cloth.positions.every((x) => Math.abs(x) < 5)).toBe(true)
  for (const vertex of range(40)) expect(Math.hypot(...at(cloth.normals, vertex))).toBeCloseTo(1, 3)
})

test('a fan of 200 triangles hangs from its hub', () => {
  const positions = [0, 1, 0, ...range(200).flatMap((i) => [Math.cos(i / 31.84), 0.99, Math.sin(i / 31.84)])]
  const cloth = hang({ positions, indices: range(200).flatMap((i) => [0, 1 + i, 1 + ((i + 1) % 200)]) })
  for (const rim of range(200)) expect(apart(at(cloth.positions, 0), at(cloth.positions, rim + 1))).toBeLessThan(1.02)
})

test('a grid shears freely, but keeps the length of its rows and columns', () => {
  const mesh = grid(7, 5, (u, v) => [u, -v, 0])
  const world = new World({ gravity: [5, -5, 0] })
  const cloth = world.addCloth({ mesh, pins: range(7), fabric: { ...BARE, shear: 0, damping: 5 } })
  cloth.settle(10)
  expect(apart(at(cloth.positions, 28), [Math.SQRT1_2, -Math.SQRT1_2, 0])).toBeLessThan(0.01)
})

test('tethers let a rolled sheet unroll to its flat length, and no farther', () => {
  const mesh = grid(30, 30, (u, v) => [0.2 * Math.cos(5 * u), v, 0.2 * Math.sin(5 * u)])
  const world = new World()
  const cloth = world.addCloth({ mesh, pins: [0], fabric: { ...BARE, damping: 5 } })
  cloth.grab(899).moveTo([0, -5, 0])
  cloth.settle(5)
  expect(apart(at(cloth.positions, 0), at(cloth.positions, 899)) / Math.SQRT2).toBeCloseTo(1, 1.5)
})
