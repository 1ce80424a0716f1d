import {
  BatchedMesh,
  BoxGeometry,
  EdgesGeometry,
  Group,
  LOD,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  SphereGeometry,
} from 'three'
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js'
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'
import { describe, expect, test } from 'vitest'
import { ClothCollider, ClothMesh, ClothScene } from '#three'
import { DT, expectError, run, simulated } from '../../testing/helpers.js'

/** Returns a function that drops a small sheet at some x from 1.3 m, and gives the height at which it stays. */
function dropper(obstacle, options) {
  const scene = new ClothScene().add(new ClothCollider(obstacle, options))
  return (x = 0) => {
    const sheet = new ClothMesh(new PlaneGeometry(0.3, 0.3, 3, 3).rotateX(-Math.PI / 2).translate(x, 1.3, 0))
    run(scene.add(sheet), 1.5)
    const { y } = simulated(sheet)[5]
    scene.remove(sheet)
    return y < -0.6 ? 'falls' : Math.round(10 * y) / 10
  }
}

/** Two plates, of two faces each: at y = 1 and y = 0. */
const shelves = () =>
  mergeGeometries(
    [1, 0].map((y) => new PlaneGeometry().rotateX(-Math.PI / 2).translate(0, y, 0)),
    true,
  )

test('wide lines are no obstacle', () => {
  const box = new Mesh(new BoxGeometry())
  box.add(new LineSegments2(new LineSegmentsGeometry().fromEdgesGeometry(new EdgesGeometry(box.geometry))))
  expect(dropper(box)()).toBe(0.5)
})

test.each([
  ['indexed', () => new Mesh(shelves())],
  ['not indexed', () => new Mesh(shelves().toNonIndexed())],
  [
    'morphed',
    () => new Mesh(Object.assign(shelves(), { morphAttributes: { position: [shelves().attributes.position] } })),
  ],
])('only the draw range of a mesh that is %s collides, also as it changes', (_, make) => {
  const mesh = make()
  const drop = dropper(mesh)
  const heights = [
    [0, Infinity],
    [6, Infinity],
    [0, 0],
    [0, 7],
  ].map((range) => {
    mesh.geometry.setDrawRange(...range)
    return drop()
  })
  expect(heights).toEqual([1, 0, 'falls', 1])
})

test('a hull wraps only what is drawn, and vertices that are not drawn may be anything', () => {
  const geometry = mergeGeometries([new BoxGeometry(), new BoxGeometry().translate(0, 0.6, 0)])
  geometry.setDrawRange(0, 36)
  geometry.attributes.position.setX(47, Number.NaN)
  expect(dropper(new Mesh(geometry), { shape: 'hull' })()).toBe(0.5)
})

test('a group with no material does not collide', () => {
  const mesh = new Mesh(shelves(), [undefined, new MeshBasicMaterial()])
  const drop = dropper(mesh)
  expect(drop()).toBe(0)
  mesh.material[0] = mesh.material[1]
  expect(drop()).toBe(1)
})

test('an index that is rewritten in place is followed', () => {
  const mesh = new Mesh(shelves())
  const drop = dropper(mesh)
  expect(drop()).toBe(1)
  mesh.geometry.index.array.copyWithin(0, 6)
  mesh.geometry.index.needsUpdate = true
  expect(drop()).toBe(0)
})

test('an LOD collides as its finest level', () => {
  const lod = new LOD().addLevel(new Mesh(new BoxGeometry(1, 2, 1)), 10).addLevel(new Mesh(new BoxGeometry()), 0)
  expect(dropper(lod)()).toBe(0.5)
})

test('what is attached to a ball rides on it', () => {
  const ball = new Mesh(new SphereGeometry(0.1)).add(new Mesh(new SphereGeometry(0.11)), new Mesh(new PlaneGeometry()))
  const collider = new ClothCollider(new Group().add(ball), { mass: 1 })
  run(new ClothScene().add(collider), 0.5)
  expect(collider.colliders).toHaveLength(1)
  expect(ball.position.y).toBeLessThan(-1)
  expect(ball.children[0].position.length()).toBe(0)
})

describe('a BatchedMesh', () => {
  function batchOfBoxes() {
    const batch = new BatchedMesh(4, 100, 300)
    const [low, tall] = [1, 2].map((height) => batch.addGeometry(new BoxGeometry(1, height, 1)))
    const add = (geometry, x) => batch.setMatrixAt(batch.addInstance(geometry), new Matrix4().makeTranslation(x, 0, 0))
    add(low, 2)
    add(tall, 4)
    return { batch, low, tall, add }
  }

  test('collides as each instance, with its own geometry and place', () => {
    const { batch } = batchOfBoxes()
    batch.position.y = 0.1
    expect([0, 2, 4].map(dropper(batch))).toEqual(['falls', 0.6, 1.1])
  })

  test('follows instances that are hidden, deleted, added and given another geometry', () => {
    const { batch, low, tall, add } = batchOfBoxes()
    const drop = dropper(batch)
    batch.setVisibleAt(1, false)
    expect(drop(4)).toBe('falls')
    batch.setVisibleAt(1, true).deleteInstance(0)
    expect([2, 4].map(drop)).toEqual(['falls', 1])
    batch.setGeometryIdAt(1, low)
    add(tall, 6)
    expect([4, 6].map(drop)).toEqual([0.5, 1])
    batch.setGeometryAt(low, new BoxGeometry(1, 0.4, 1))
    expect(drop(4)).toBe(0.2)
  })

  test('cannot have a mass, which is said once', () => {
    const collider = new ClothCollider(new Group().add(batchOfBoxes().batch))
    const scene = new ClothScene().add(collider)
    collider.set({ mass: 1 })
    expectError(() => scene.update(DT), 'invalid-use', /BatchedMesh cannot have a mass/)
    scene.update(DT)
    collider.set({ mass: 0 })
    scene.update(DT)
    expect(collider.colliders).toHaveLength(2)
  })
})
