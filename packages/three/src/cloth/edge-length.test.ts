import { PlaneGeometry } from 'three'
import { expect, test } from 'vitest'
import { ClothMesh, ClothScene } from '#three'
import { DT, drawn, expectError, pointsOf, run } from '../../testing/helpers.js'

const particles = ({ cloth }) => cloth.surface().masses.length

test('a coarse geometry is drawn finer, with its UVs and material groups', () => {
  const geometry = new PlaneGeometry(1, 1, 1, 2)
  geometry.addGroup(0, 6, 0)
  geometry.addGroup(6, 6, 1)
  const mesh = new ClothMesh(geometry, undefined, { edgeLength: 0.1, pin: 'top', fabric: { drag: 0 } })
  new ClothScene({ gravity: [0, 0, 0] }).add(mesh).update(DT)
  const parts = 4 ** mesh.cloth.drawnMesh().levels
  expect(parts).toBeGreaterThan(4)
  expect(mesh.geometry.groups).toEqual(
    [0, 1].map((i) => ({ start: 6 * parts * i, count: 6 * parts, materialIndex: i })),
  )
  const { uv } = mesh.geometry.attributes
  for (const [i, { x, y }] of pointsOf(mesh.geometry).entries()) {
    expect([uv.getX(i), uv.getY(i)]).toEqual([expect.closeTo(x + 0.5, 3), expect.closeTo(y + 0.5, 3)])
  }
})

test('a dense geometry rides on few particles, and its pins hold', () => {
  const mesh = new ClothMesh(new PlaneGeometry(1, 1, 60, 60), undefined, {
    edgeLength: 0.1,
    pin: 'top',
    wind: [0, 0, 3],
  })
  run(new ClothScene().add(mesh), 0.5)
  expect(particles(mesh)).toBeLessThan(200)
  const points = drawn(mesh)
  expect(points).toHaveLength(61 * 61)
  expect(Math.max(...points.slice(0, 61).map(({ y, z }) => Math.hypot(y - 0.5, z)))).toBeLessThan(1e-5)
  expect(points.at(-30).z).toBeGreaterThan(0.1)
})

test('another edgeLength starts the cloth again; if it is refused, the old one runs on', () => {
  const mesh = new ClothMesh(new PlaneGeometry(), undefined, { edgeLength: 0.2 })
  const scene = new ClothScene().add(mesh)
  const [first, coarse] = [mesh.cloth, particles(mesh)]
  mesh.set({ edgeLength: 0.2, smooth: 1 })
  expectError(() => mesh.set({ edgeLength: 1e-4 }), 'limit-exceeded', /edgeLength/)
  expectError(() => mesh.set({ edgeLength: -1 }), 'invalid-value', /edgeLength/)
  scene.update(DT)
  expect(mesh.cloth).toBe(first)
  mesh.set({ edgeLength: 0.1 })
  expect(particles(mesh)).toBeGreaterThan(2.5 * coarse)
  mesh.set({ edgeLength: null })
  expect(scene.world.stats.particles).toBe(4)
})

test('a cloth that grows from nothing ends with edges near its edgeLength', () => {
  const [grown, whole] = [0, 1].map(() => new ClothMesh(new PlaneGeometry(), undefined, { edgeLength: 0.1 }))
  grown.scale.setScalar(0)
  run(new ClothScene().add(grown, whole), 0.5, (time) => grown.scale.setScalar(2 * time))
  expect(particles(grown)).toBeGreaterThan(particles(whole) / 2.25)
})
