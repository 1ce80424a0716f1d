import { BufferAttribute, CylinderGeometry, PlaneGeometry, SphereGeometry } from 'three'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'
import { expect, test } from 'vitest'
import { ClothMesh, ClothScene } from '#three'
import { drawn, expectError, pointsOf, run } from '../../testing/helpers.js'

/** 0 1 2 along the top, 3 4 5, and 6 7 8 along the bottom. */
const grid = () => new PlaneGeometry(1, 1, 2, 2)

/** The vertices that stay where they are, in a pull that moves any other. */
function held(geometry, pin, rotation = [0, 0, 0]) {
  const mesh = new ClothMesh(geometry, undefined, { pin, fabric: { stretch: 10 } })
  mesh.rotation.set(...rotation)
  const rest = drawn(mesh)
  run(new ClothScene({ gravity: [5, -6, 7] }).add(mesh), 0.2)
  return drawn(mesh).flatMap((point, i) => (point.distanceTo(rest[i]) < 1e-6 ? [i] : []))
}

test.each([
  ['top', [0, 1, 2]],
  ['bottom', [6, 7, 8]],
  ['left', [0, 3, 6]],
  ['right', [2, 5, 8]],
  ['top-corners', [0, 2]],
  ['corners', [0, 2, 6, 8]],
])('%s of a sheet, upright, tilted or laid flat', (side, vertices) => {
  expect(held(grid(), side)).toEqual(vertices)
  expect(held(grid(), side, [0.3, 0.5, 0.2])).toEqual(vertices)
  expect(held(grid(), side, [-Math.PI / 2, 0, 0])).toEqual(vertices)
  expect(held(grid().rotateX(-Math.PI / 2), side)).toEqual(vertices)
})

test('the top of a sheet that is turned over is what is up now', () => {
  expect(held(grid(), 'top', [0, 0, Math.PI])).toEqual([6, 7, 8])
  expect(held(grid(), 'top', [0, 0, Math.PI / 2])).toEqual([2, 5, 8])
})

test('the top of a fine sheet is one row', () => {
  expect(held(new PlaneGeometry(1, 1, 1, 99), 'top')).toEqual([0, 1])
})

test('the top of a skirt is its whole waist, even an uneven one', () => {
  const skirt = new CylinderGeometry(0.2, 0.4, 1, 12, 4, true)
  const { position } = skirt.attributes
  for (let i = 0; i <= 12; i++) position.setY(i, 0.5 + 0.25 * position.getX(i))
  expect(held(skirt, 'top')).toEqual([...Array(13).keys()])
})

test('the top of a closed mesh is a narrow cap', () => {
  const ball = new SphereGeometry(0.5, 12, 12)
  const heights = held(ball, 'top').map((i) => pointsOf(ball)[i].y)
  expect(heights.length).toBeGreaterThan(12)
  expect(Math.min(...heights)).toBeGreaterThan(0.48)
})

test('each separate piece has a top of its own', () => {
  expect(held(mergeGeometries([grid(), grid().translate(0, -2, 0)]), 'top')).toEqual([0, 1, 2, 9, 10, 11])
})

test('indices, a function and painted weights', () => {
  expect(held(grid(), [4, 0, 4])).toEqual([0, 4])
  expect(held(grid(), new Uint16Array([5]))).toEqual([5])
  expect(held(grid(), ({ x }, i) => x > 0 && i > 2, [0, 0, 3])).toEqual([5, 8])
  const weights = new BufferAttribute(new Uint8Array([255, 128, 127, 0, 0, 0, 0, 0, 0]), 1, true)
  expect(held(grid().setAttribute('_pin', weights), { attribute: '_pin' })).toEqual([0, 1])
})

test('a vertex on a seam takes its copies along', () => {
  expect(held(new CylinderGeometry(0.3, 0.3, 1, 6, 1, true), [0])).toEqual([0, 6])
})

test.each([
  ['tpo', 'unknown-name', /Did you mean "top"/],
  [[9], 'invalid-index', /9.*0 to 8/],
  [[-1], 'invalid-index', /-1/],
  [[0.5], 'invalid-index', /0\.5/],
  [[Number.NaN], 'invalid-index', /NaN/],
  [{ attribute: 'uw' }, 'unknown-name', /"uv"/],
  [3, 'invalid-value', /pin is 3/],
  [true, 'invalid-value', /pin is true/],
])('refuses %o', (pin, code, message) => {
  const scene = new ClothScene()
  expectError(() => scene.add(new ClothMesh(grid(), undefined, { pin })), code, message)
  run(scene, 0.1)
  expect(scene.world.stats.particles).toBe(0)
})
