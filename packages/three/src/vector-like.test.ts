import { Mesh, Quaternion, SphereGeometry, Vector3, Vector4 } from 'three'
import { expect, test } from 'vitest'
import { Network } from '#classic'
import { World } from '#core'
import { ClothCollider, ClothScene, HairMesh } from '#three'
import { DT, expectError, run, sheet } from '../testing/helpers.js'

const asVectors = (...values) => (values.length === 3 ? new Vector3(...values) : new Quaternion(...values))
const asArrays = (...values) => values

/** Each takes a way to write three or four numbers, and returns where things end up. */
const USES = {
  'the three layer': (v) => {
    const [cloth, ball] = [sheet({ pin: 'top', wind: { velocity: v(1, 0, 2) } }), new Mesh(new SphereGeometry(0.1))]
    const [collider, hair] = [
      new ClothCollider(ball, { mass: 1 }),
      new HairMesh(null, { guideCount: 4, count: 4, wind: v(3, 0, 0) }),
    ]
    const scene = new ClothScene({ gravity: v(1, -5, 0), wind: v(0, 0, 3) }).add(cloth, collider, hair)
    collider.launch(v(1, 2, 3))
    run(scene, 0.2)
    return [cloth.cloth.positions, hair.hair.positions, ball.position]
  },
  'the core': (v) => {
    const world = new World({ wind: v(2, 0, 1) })
    const pose = (x) => ({ position: v(x, 0, 0.2), quaternion: v(0, 0.6, 0, 0.8) })
    const { attributes, index } = sheet().geometry
    const cloth = world.addCloth({ mesh: { positions: attributes.position.array, indices: index.array } })
    const box = world.addCollider({ shape: { type: 'box', size: v(0.2, 0.3, 0.4) }, scale: v(1, 2, 1), ...pose(0) })
    const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, mass: 1, position: v(3, 0, 0) })
    cloth.teleport(pose(0.1))
    cloth.pin([0], pose(0)).moveTo(pose(0.05))
    cloth.grab(80).moveTo(v(0.5, -0.3, 0.2))
    box.moveTo(pose(0.02))
    ball.moveTo({ position: v(3.1, 0, 0) })
    for (let i = 0; i < 10; i++) world.step()
    return [cloth.positions, box.position, box.quaternion, ball.position]
  },
  'a classic network': (v) => {
    const network = new Network({ gravity: v(0, -3, 1), wind: v(1, 0, 1) })
    network.addSheet({ columns: 3, rows: 3, origin: v(0, 1, 0), across: v(1, 0, 0), down: v(0, -1, 0.2) })
    network.addChain({ from: v(2, 0, 0), to: v(3, 0, 0), count: 3 })
    network.addObstacle({ shape: { type: 'box', size: v(1, 0.1, 1) }, scale: v(2, 1, 1), position: v(0, -0.06, 0) })
    network.grab(network.addPoint({ position: v(5, 0, 0), velocity: v(0, 1, 0) })).moveTo(v(5, 1, 0))
    network.advance(0.05)
    return [network.positions]
  },
}

test.each(Object.keys(USES))('%s takes a Vector3 wherever it takes three numbers', (name) => {
  const expected = USES[name](asArrays)
  expect(expected.every((values) => [...values].every(Number.isFinite))).toBe(true)
  expect(USES[name](asVectors)).toEqual(expected)
})

test('a Vector3 is copied, and counts again when it is set again', () => {
  const wind = new Vector3()
  const mesh = sheet({ pin: 'top', wind })
  const scene = new ClothScene().add(mesh)
  wind.z = 5
  run(scene, 0.5)
  expect(mesh.cloth.positions[3 * 76 + 2]).toBeCloseTo(0, 2)
  mesh.set({ wind })
  run(scene, 0.5)
  expect(mesh.cloth.positions[3 * 76 + 2]).toBeGreaterThan(0.3)
})

test.each([
  [new Vector3(0, Number.NaN, 0), /wind is \[0, NaN, 0\]/],
  [new Vector4(), /wind is \[0, 0, 0, 1\], but must be 3 finite numbers/],
  [{ x: 1, y: 2 }, /wind is \[1, 2, undefined\]/],
])('%o is refused by its numbers', (wind, message) => {
  expectError(() => new ClothScene({ wind }).update(DT), 'invalid-value', message)
})
