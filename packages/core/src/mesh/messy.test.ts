import { expect, test } from 'vitest'
import { at, farthest, grid, range, run, seededRandom, upright } from '../../testing/meshes.js'
import { World } from '../index.js'
import { distance } from '../math/points.js'
import { findGeodesics } from './geodesics.js'
import { buildTopology } from './topology.js'
import { findWeave } from './weave.js'
import { weld } from './weld.js'

const N = 8
const clean = upright(N)

function hang(mesh) {
  const world = new World({ gravity: [0, -9, 3] })
  const pins = range(mesh.positions.length / 3).filter((vertex) => mesh.positions[3 * vertex + 1] === 1)
  const cloth = world.addCloth({ mesh, pins })
  run(world, 40)
  return cloth
}

function weaveOf({ positions, indices }) {
  const mesh = { positions, indices: Int32Array.from(indices) }
  return findWeave(buildTopology(mesh, weld(positions, mesh.indices, 1e6)), positions)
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
  for (const rim of range(200)) expect(distance(cloth.positions, 0, rim + 1)).toBeLessThan(1.02)
})

test("a grid's threads are its rows and columns", () => {
  const { threads, diagonalOf } = weaveOf(grid(7, 4, (u, v) => [u, v, 0]))
  expect(diagonalOf.includes(-1)).toBe(false)
  const lengths = range(threads.starts.length - 1).map((i) => threads.starts[i + 1] - threads.starts[i])
  expect(lengths.sort()).toEqual([...Array(7).fill(4), ...Array(4).fill(7)])
})

test('geodesics on a rolled sheet are straight lines on the flat one', () => {
  const rolled = grid(30, 30, (u, v) => [0.2 * Math.cos(5 * u), v, 0.2 * Math.sin(5 * u)])
  const flat = grid(30, 30, (u, v) => [u, v, 0])
  const { lengths } = findGeodesics(weaveOf(rolled), rolled.positions, new Int32Array(900).fill(-1).with(0, 0))
  for (const i of range(900).slice(1)) expect(lengths[2 * i] / distance(flat.positions, 0, i)).toBeCloseTo(1, 1.3)
})
