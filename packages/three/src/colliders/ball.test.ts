import { BoxGeometry, Group, InstancedMesh, Mesh, PlaneGeometry, Quaternion, SphereGeometry, Vector3 } from 'three'
import { expect, test, vi } from 'vitest'
import { ClothCollider, ClothMesh, ClothScene } from '#three'
import { DT, expectError, run, simulated } from '../../testing/helpers.js'

const RADIUS = 0.1
const placeOf = (object) => object.getWorldPosition(new Vector3())

function setUp({ scale = [1, 1, 1], ...sceneOptions } = {}) {
  const mesh = new Mesh(new SphereGeometry(RADIUS))
  const root = new Group().add(mesh)
  const parent = new Group().add(root).translateY(1).rotateZ(0.4)
  parent.scale.fromArray(scale)
  mesh.scale.divide(parent.scale)
  const collider = new ClothCollider(root, { mass: 0.2 })
  return { mesh, root, parent, collider, scene: new ClothScene(sceneOptions).add(collider) }
}

test.each([
  ['plain', [1, 1, 1]],
  ['scaled', [0.01, 0.01, 0.01]],
  ['mirrored', [-2, 2, 2]],
  ['stretched', [3, 1, 0.5]],
])('under a %s parent, a mesh follows its ball as it falls and rolls', (kind, scale) => {
  const { mesh, collider, scene } = setUp({ scale, interpolate: false })
  scene.add(new ClothCollider(new Group(), { shape: 'floor' }))
  mesh.updateWorldMatrix(true, false)
  const start = mesh.matrixWorld.clone()
  const startTurn = new Quaternion(...collider.colliders[0].quaternion)
  collider.launch([1, 0, 0])
  run(scene, 0.3)
  expect(placeOf(mesh).toArray()).toEqual([0.3, 1 - 4.905 * 0.3 ** 2, 0].map((x) => expect.closeTo(x, 1)))
  run(scene, 0.8)
  const [ball] = collider.colliders
  expect(placeOf(mesh).distanceTo(new Vector3(...ball.position))).toBeLessThan(1e-9)
  expect(ball.position[1]).toBeCloseTo(RADIUS, 2)
  const turn = new Quaternion(...ball.quaternion).multiply(startTurn.invert())
  expect(turn.angleTo(new Quaternion())).toBeGreaterThan(0.5)
  const axis = new Vector3().setFromMatrixColumn(start, 0)
  if (kind !== 'stretched') axis.applyQuaternion(turn)
  expect(new Vector3().setFromMatrixColumn(mesh.matrixWorld, 0).distanceTo(axis)).toBeLessThan(1e-4)
})

test('between steps it moves evenly', () => {
  const { mesh, collider, scene } = setUp({ gravity: [0, 0, 0] })
  collider.launch([1.44, 0, 0])
  run(scene, 0.5, undefined, 144)
  for (let frame = 0; frame < 10; frame++) {
    const before = placeOf(mesh).x
    scene.update(1 / 144)
    expect(placeOf(mesh).x - before).toBeCloseTo(0.01, 3)
  }
})

test('a reset, or a move of its mesh or its root, starts it again; a move further up does not', () => {
  const { mesh, root, parent, collider, scene } = setUp()
  const after = (change) => {
    run(scene, 0.5)
    change()
    scene.update(DT)
    return placeOf(mesh)
  }
  expect(after(() => collider.reset()).y).toBeCloseTo(1, 2)
  expect(after(() => mesh.position.set(0, 0, 2)).toArray()).toEqual([0, 1, 2].map((x) => expect.closeTo(x, 2)))
  expect(after(() => root.position.setZ(1)).toArray()).toEqual([0, 1, 3].map((x) => expect.closeTo(x, 2)))
  expect(after(() => parent.position.setZ(5)).z).toBeCloseTo(3, 2)
})

test('its mass is live', () => {
  const { mesh, collider, scene } = setUp()
  collider.set({ mass: 0 })
  run(scene, 0.3)
  expect(placeOf(mesh).y).toBe(1)
  collider.set({ mass: 1 })
  run(scene, 0.3)
  collider.set({ mass: 0 })
  const { y } = placeOf(mesh)
  run(scene, 0.3)
  expect(y).toBeLessThan(0.7)
  expect(collider.colliders[0].position[1]).toBeCloseTo(y, 5)
})

test('a sheet catches it, and names its mesh', () => {
  const { mesh, collider, scene } = setUp()
  const onContact = vi.fn()
  const sheet = new ClothMesh(new PlaneGeometry(1, 1, 12, 12).rotateX(-Math.PI / 2), undefined, {
    pin: 'corners',
    onContact,
  })
  run(scene.add(sheet.translateY(0.7)), 1.5)
  expect(placeOf(mesh).y - simulated(sheet)[84].y).toBeCloseTo(RADIUS, 1)
  const [[contact]] = onContact.mock.calls
  expect(contact.object).toBe(mesh)
  expect(contact.other).toBe(collider.colliders[0])
  expect(contact.normal[1]).toBeLessThan(-0.9)
})

test('only a sphere of its own can fall, and only a ball can be launched', () => {
  const add = (mesh) => () => new ClothScene().add(new ClothCollider(mesh, { mass: 1 }))
  expectError(add(new Mesh(new BoxGeometry())), 'invalid-value', /only a sphere/)
  expectError(add(new InstancedMesh(new SphereGeometry(), undefined, 2)), 'invalid-use', /InstancedMesh/)
  expectError(() => new ClothCollider(new Group()).launch([1, 0, 0]), 'invalid-use', /mass/)
  expectError(() => setUp().collider.launch([Number.NaN, 0, 0]), 'invalid-value', /velocity/)
})
