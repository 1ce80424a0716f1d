import { Group, Mesh, PlaneGeometry, SphereGeometry, Vector3 } from 'three'
import { expect, test, vi } from 'vitest'
import { ENGINE } from '#core'
import { ClothCollider, ClothGarment, ClothMesh, ClothScene, DebugSpheres } from '#three'
import { animated, figure } from '../../testing/figure.js'
import { DT, expectError, gap, run, runUntilIdle, simulated } from '../../testing/helpers.js'

/** Where the core has the vertices of a scene's first collider. */
function verticesOf({ world }) {
  const { obstacle } = world[ENGINE].scene.colliders[0]
  const { body, mesh } = obstacle
  obstacle.spheres(0)
  const place = new Float64Array(3)
  return Array.from(body.heap.ints(mesh.input.particleOf, mesh.input.vertexCount), (particle) => {
    body.read(particle, place)
    return new Vector3().fromArray(place)
  })
}

test.each(['attached', 'detached'])(
  'the triangles are where three draws a body that is %s, with its morphs',
  (mode) => {
    const { model, body, walk } = figure(100)
    body.bindMode = mode
    body.position.x = 30
    model.scale.multiply(new Vector3(-1, 1.2, 0.9))
    body.geometry.morphAttributes.position = [body.geometry.clone().scale(0.3, 0, 0).attributes.position]
    body.geometry.morphTargetsRelative = true
    body.updateMorphTargets()
    const collider = new ClothCollider(body)
    const scene = new ClothScene().add(collider)
    const last = () => verticesOf(scene)
    run(scene, 0.3, (time) => walk(time, body.morphTargetInfluences.fill(time)))
    expect(gap(last(), animated(body))).toBeLessThan(1e-5)
  },
)

test('each step gets the pose of its own moment', () => {
  const { model, body } = figure()
  const collider = new ClothCollider(body)
  const scene = new ClothScene().add(collider)
  scene.update(2 * DT)
  const last = () => verticesOf(scene)
  const start = animated(body)[0].x
  const moves = []
  scene.onAfterStep(() => moves.push(last()[0].x - start))
  model.position.x = 0.1
  scene.update(2 * DT)
  expect(moves).toEqual([expect.closeTo(0.05, 5), expect.closeTo(0.1, 5)])
})

test('a mesh with morph targets and no bones is followed too', () => {
  const ball = new Mesh(new SphereGeometry(0.2))
  ball.geometry.morphAttributes.position = [new SphereGeometry(0.3).attributes.position]
  ball.updateMorphTargets()
  const collider = new ClothCollider(ball)
  const scene = new ClothScene().add(collider)
  const last = () => verticesOf(scene)
  run(scene, 0.2, (time) => (ball.morphTargetInfluences[0] = 5 * time))
  expect(last()[40].length()).toBeCloseTo(0.3, 5)
})

test.each([null, 'capsules'])('with shape %s, a still pose lets a skirt sleep, and a raised leg lifts it', (shape) => {
  const { body, skirt, legs } = figure()
  const [garment, collider] = [new ClothGarment(skirt), new ClothCollider(body, { shape })]
  const scene = new ClothScene().add(garment, collider)
  runUntilIdle(scene)
  const sends = [vi.spyOn(collider.colliders[0], 'pose'), vi.spyOn(garment.cloth, 'follow')]
  run(scene, 0.1)
  for (const send of sends) expect(send).not.toHaveBeenCalled()
  expect(scene.idle).toBe(true)
  run(scene, 1, (time) => legs[1].rotation.set(-time, 0, 0))
  expect(Math.max(...simulated(garment).map(({ z }) => z))).toBeGreaterThan(0.35)
})

test('a body that is scaled to nothing is off, and a pose that is not finite leaves it where it was', () => {
  const { model, body, legs } = figure()
  const collider = new ClothCollider(body)
  const scene = new ClothScene().add(collider)
  legs[0].rotation.x = Number.NaN
  run(scene, 0.1)
  expect(collider.colliders).toHaveLength(1)
  legs[0].rotation.x = 0
  for (const scale of [0, 1]) {
    model.scale.setScalar(scale)
    scene.update(DT)
    expect(collider.colliders).toHaveLength(scale)
  }
})

test.each([1, 100])('capsules fit the legs and the wide pelvis of a body with %i units to the metre', (units) => {
  const { body } = figure(units)
  const overlay = new DebugSpheres()
  const collider = new ClothCollider(body, { shape: 'capsules' })
  new ClothScene().add(collider, overlay).update(DT)
  expect(collider.colliders).toHaveLength(3)
  const { array } = overlay.geometry.attributes.sphere
  const spheres = Array.from({ length: overlay.geometry.instanceCount }, (_, i) => array.subarray(4 * i, 4 * i + 4))
  expect(new Set(spheres.map(([, , , radius]) => radius.toFixed(3)))).toEqual(new Set(['0.060', '0.100']))
  const outside = (point) => Math.min(...spheres.map((one) => point.distanceTo(new Vector3(...one)) - one[3]))
  expect(Math.max(...animated(body).map(outside))).toBeLessThan(0.005)
})

function fitted(object) {
  const collider = new ClothCollider(object, { shape: 'capsules' })
  const overlay = new DebugSpheres()
  const scene = new ClothScene().add(collider, overlay)
  scene.update(DT)
  return { collider, overlay, scene }
}

test('each character of a crowd gets its capsules, whatever its units', () => {
  expect(fitted(new Group().add(figure(1).model, figure(100).model)).collider.colliders).toHaveLength(6)
})

test('a vertex that no bone has much of counts for its heaviest', () => {
  const { body } = figure()
  const { skinIndex, skinWeight } = body.geometry.attributes
  for (let i = 0; i < skinIndex.count; i++) {
    const joint = skinIndex.getX(i)
    skinIndex.setXYZW(i, (joint + 1) % 3, joint, (joint + 2) % 3, 0)
    skinWeight.setXYZW(i, 0.33, 0.34, 0.33, 0)
  }
  expect(fitted(body).collider.colliders).toHaveLength(3)
})

test('capsules are fitted again to another geometry', () => {
  const { body } = figure()
  const { overlay, scene } = fitted(body)
  const radius = () => overlay.geometry.attributes.sphere.array[3]
  const before = radius()
  body.geometry = body.geometry.clone().scale(2, 2, 2)
  scene.update(DT)
  expect(radius()).toBeCloseTo(2 * before)
})

test('the shape is live, and contacts name the bone', () => {
  const { body, hips } = figure()
  const onContact = vi.fn()
  const sheet = new ClothMesh(new PlaneGeometry(0.2, 0.2, 4, 4).rotateX(Math.PI / 2), undefined, { onContact })
  const collider = new ClothCollider(body)
  const scene = new ClothScene().add(collider, sheet.translateY(1.15))
  collider.set({ shape: 'capsules' })
  run(scene, 0.3)
  expect(onContact.mock.calls[0][0].object).toBe(hips)
  collider.set({ shape: null })
  scene.update(DT)
  expect(collider.colliders).toHaveLength(1)
})

test('capsules need a skeleton', () => {
  for (const object of [new Mesh(new SphereGeometry()), new Group()]) {
    const collider = new ClothCollider(object, { shape: 'capsules' })
    expectError(() => new ClothScene().add(collider), 'invalid-use', /needs a skeleton.*SkinnedMesh/)
  }
})
