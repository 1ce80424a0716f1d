import { BoxGeometry, Mesh, PlaneGeometry } from 'three'
import { expect, test, vi } from 'vitest'
import { ClothCollider, ClothMesh, ClothScene } from '#three'
import { run, runUntilIdle, simulated } from '../../testing/helpers.js'

const DENSITY = 0.2

function level(height, size, options) {
  const fabric = { density: DENSITY, drag: 0, damping: 0 }
  const geometry = new PlaneGeometry(size, size, 6, 6).rotateX(-Math.PI / 2)
  return new ClothMesh(geometry, undefined, { fabric, ...options }).translateY(height)
}

function tableScene() {
  const table = new Mesh(new BoxGeometry(3, 1, 3)).translateY(-0.5)
  return { table, scene: new ClothScene().add(new ClothCollider(table)) }
}

test('a landing is reported once, with what, where and how hard, and again after a parting', () => {
  const onContact = vi.fn()
  const { table, scene } = tableScene()
  const sheet = level(0.5, 1, { onContact }).translateX(0.4)
  runUntilIdle(scene.add(sheet))
  run(scene, 1)
  sheet.set({ wind: [0.1, 0, 0] })
  run(scene, 0.5)
  expect(onContact).toHaveBeenCalledOnce()
  const [[{ object, position, normal, impulse }]] = onContact.mock.calls
  expect(object).toBe(table)
  expect(position).toEqual([0.4, 0, 0].map((x) => expect.closeTo(x, 1)))
  expect(normal[1]).toBeCloseTo(1, 2)
  // Its momentum, and its weight for up to two steps.
  const momentum = DENSITY * Math.sqrt(2 * 9.81 * 0.5)
  expect(impulse).toBeGreaterThan(0.98 * momentum)
  expect(impulse).toBeLessThan(momentum + (2 * DENSITY * 9.81) / 60)
  sheet.reset()
  run(scene, 1)
  expect(onContact).toHaveBeenCalledTimes(2)
})

test('without a handler, no contacts are read', () => {
  const [{ scene }, sheet] = [tableScene(), level(0.05, 1)]
  scene.add(sheet)
  const contacts = vi.spyOn(sheet.cloth, 'contacts')
  run(scene, 0.3)
  expect(contacts).not.toHaveBeenCalled()
})

test.each([true, false])(
  'with selfCollision set to %s, a cloth lands on another or falls through it',
  (selfCollision) => {
    const onContact = vi.fn()
    const [lower, upper] = [level(0, 1, { pin: () => true, selfCollision: true }), level(0.1, 0.4, { onContact })]
    const scene = new ClothScene().add(lower, upper)
    upper.set({ selfCollision })
    run(scene, 0.5)
    expect(simulated(upper)[24].y > 0).toBe(selfCollision)
    expect(onContact.mock.calls.some(([{ object }]) => object === lower)).toBe(selfCollision)
  },
)
