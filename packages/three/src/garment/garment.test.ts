import {
  BufferAttribute,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  Object3D,
  PlaneGeometry,
  Vector3,
} from 'three'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'
import { clone } from 'three/addons/utils/SkeletonUtils.js'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ClothCollider, ClothGarment, ClothScene } from '#three'
import { animated, figure, RING } from '../../testing/figure.js'
import { DT, drawn, expectError, gap, run, runUntilIdle, seams, simulated } from '../../testing/helpers.js'

function dress(options = {}, { units = 1, prepare = (_) => {} } = {}) {
  const parts = figure(units)
  prepare(parts)
  const garment = new ClothGarment(parts.skirt, options)
  return { ...parts, garment, scene: new ClothScene().add(garment) }
}

const waist = (points) => points.slice(0, RING)

/** The largest relative difference between the rest lengths of a cloth's faces, summed, and those of some points. */
function restError({ cloth }, geometry, points) {
  const { restPositions, indices } = cloth.surface()
  const perimeter = (corners, at) =>
    Array.from(corners).reduce((sum, v, i) => sum + at(v).distanceTo(at(corners[i - (i % 3) + ((i + 1) % 3)])), 0)
  const rest = perimeter(indices, (v) => new Vector3().fromArray(restPositions, 3 * v))
  return Math.abs(rest / perimeter(geometry.index.array, (v) => points[v]) - 1)
}

test.each([30, 60, 144])('at %i Hz the waist is drawn on the body in the same frame, and the hem swings', (rate) => {
  const { scene, garment, skirt, walk, model } = dress()
  let swing = 0
  for (let frame = 0; frame < rate; frame++) {
    walk(frame / rate)
    model.position.z = (2 * frame) / rate
    scene.update(1 / rate)
    expect(gap(waist(drawn(garment)), waist(animated(skirt)))).toBeLessThan(1e-5)
    swing = Math.max(swing, gap(drawn(garment), animated(skirt)))
  }
  expect(swing).toBeGreaterThan(0.05)
  expect(swing).toBeLessThan(0.6)
})

const RIGS = {
  'an armature in centimetres': { units: 100 },
  'a stretched parent': { prepare: ({ model }) => model.scale.set(1.3, 0.8, 1) },
  'a mirrored parent': { prepare: ({ model }) => model.scale.set(-2, 2, 2) },
  'a parent far away': { prepare: ({ model }) => model.position.set(500, 0, -500) },
  'a detached mesh': {
    prepare: ({ skirt }) => {
      skirt.bindMode = 'detached'
      skirt.position.x = 3
      skirt.scale.setScalar(0.5)
    },
  },
}

test.each(Object.keys(RIGS))('under %s the rest shape has its true size, and the start is calm', (name) => {
  const { scene, garment, skirt, walk } = dress({}, RIGS[name])
  expect(restError(garment, skirt.geometry, animated(skirt))).toBeLessThan(1e-3)
  scene.update(DT)
  // A step of free fall is under 3 mm.
  expect(gap(drawn(garment), animated(skirt))).toBeLessThan(0.004)
  const reshape = vi.spyOn(garment.cloth, 'reshape')
  run(scene, 0.5, walk)
  expect(gap(waist(drawn(garment)), waist(animated(skirt)))).toBeLessThan(1e-4)
  expect(reshape).not.toHaveBeenCalled()
})

test('a pose and a scale that come between mounting and the first frame are set-up', () => {
  const { scene, garment, skirt, model, hips } = dress({ edgeLength: 0.1 })
  model.scale.setScalar(2)
  hips.position.x = 0.03
  scene.update(DT)
  expect(gap(drawn(garment).slice(0, 9 * RING), animated(skirt))).toBeLessThan(0.005)
})

test.each([1, -1])('with a scale of %i in x, the backstop keeps it out, and its faces look outwards', (x) => {
  const prepare = ({ model }) => model.scale.setX(x)
  const { scene, garment, skirt } = dress({ backstop: 0.01, fabric: 'silk' }, { prepare })
  run(scene, 2)
  const [points, goals] = [drawn(garment), animated(skirt)]
  const radius = (point) => Math.hypot(point.x, point.z)
  expect(Math.max(...points.map((point, i) => radius(goals[i]) - radius(point)))).toBeLessThan(0.015)
  const [a, b, c] = [0, 1, 2].map((i) => points[garment.geometry.index.getX(i)])
  expect(garment.matrixWorld.determinant()).toBeGreaterThan(0)
  expect(b.clone().sub(a).cross(c.clone().sub(a)).dot(a.clone().setY(0))).toBeGreaterThan(0)
  garment.set({ backstop: Infinity })
  run(scene, 2)
  expect(Math.max(...drawn(garment).map((point, i) => radius(goals[i]) - radius(point)))).toBeGreaterThan(0.03)
})

test('morph targets move the targets and the rest shape', () => {
  const prepare = ({ skirt }) => {
    skirt.geometry.morphAttributes.position = [skirt.geometry.clone().scale(1.5, 1, 1.5).attributes.position]
    skirt.updateMorphTargets()
  }
  const { scene, garment, skirt } = dress({}, { prepare })
  run(scene, 0.5, (time) => (skirt.morphTargetInfluences[0] = 2 * time))
  expect(gap(waist(drawn(garment)), waist(animated(skirt)))).toBeLessThan(1e-5)
  expect(restError(garment, skirt.geometry, animated(skirt))).toBeLessThan(0.02)
})

test('a cape on a bone hangs from it, and each separate piece has its own top', () => {
  const { hips, walk } = figure()
  const panels = [0, -0.6].map((y) => new PlaneGeometry(0.4, 0.4, 4, 4).translate(0, y, -0.3))
  const cape = new Mesh(mergeGeometries(panels))
  hips.add(cape)
  const garment = new ClothGarment(cape, { wind: [0, 0, -4] })
  run(new ClothScene().add(garment), 1, walk)
  const goals = animated(cape)
  const distances = drawn(garment).map((point, i) => point.distanceTo(goals[i]))
  for (const first of [0, 25]) {
    expect(Math.max(...distances.slice(first, first + 5))).toBeLessThan(1e-5)
    expect(distances[first + 22]).toBeGreaterThan(0.1)
  }
})

test('maxDistance is a number, a function or painted weights; it, pin and blend are live', () => {
  const prepare = ({ skirt: { geometry } }) => {
    const { count } = geometry.attributes.position
    const free = (i) => (i < 4 * RING ? 0 : 1)
    geometry.setAttribute(
      '_cloth',
      new BufferAttribute(
        new Float32Array(count).map((_, i) => free(i)),
        1,
      ),
    )
    const colours = new Uint16Array(4 * count).map((_, k) => 65535 * free(k >> 2))
    geometry.setAttribute('color', new BufferAttribute(colours, 4, true))
  }
  const { scene, garment, skirt } = dress({ wind: [8, 0, 0] }, { prepare })
  const { cloth } = garment
  for (const [options, held, most] of [
    [{ maxDistance: 0.02 }, 0, 0.02],
    [{ maxDistance: ({ y }) => (y > 0.8 ? 0 : 0.03) }, 4, 0.03],
    [{ maxDistance: { attribute: '_CLOTH', scale: 0.04 } }, 4, 0.04],
    [{ maxDistance: { attribute: 'COLOR_0', scale: 0.05 } }, 4, 0.05],
    [{ maxDistance: 0.04, pin: 'top' }, 1, 0.04],
    [{ blend: 0.5 }, 1, 0.02],
    [{ blend: 0 }, 9, 0],
  ]) {
    garment.set(options)
    run(scene, 0.7)
    const [points, goals] = [drawn(garment), animated(skirt)]
    expect(gap(points.slice(0, held * RING), goals.slice(0, held * RING))).toBeLessThan(1e-5)
    expect(Math.abs(gap(points, goals) - most)).toBeLessThan(0.003)
  }
  expect(garment.cloth).toBe(cloth)
})

test('it looks like the original, hides it, and gives it back as it was', () => {
  const { model, skirt, walk } = figure()
  Object.assign(skirt, { castShadow: true, renderOrder: 3 }).layers.set(2)
  model.updateMatrixWorld()
  const before = JSON.stringify(model)
  const garment = new ClothGarment(skirt, { smooth: 1 })
  const scene = new ClothScene()
  for (let round = 0; round < 2; round++) {
    scene.add(garment).update(DT)
    expect(garment).toMatchObject({ parent: model, castShadow: true, renderOrder: 3, layers: { mask: 4 } })
    expect(garment.material).toBe(skirt.material)
    expect(skirt.visible).toBe(false)
    scene.remove(garment)
    expect(JSON.stringify(model)).toBe(before)
  }
  scene.add(garment)
  skirt.material = new MeshBasicMaterial()
  model.visible = false
  run(scene, 0.1, walk)
  expect(garment.material).toBe(skirt.material)
  expect(garment.visible).toBe(false)
  const own = new MeshBasicMaterial()
  garment.material = own
  scene.remove(garment).add(garment)
  expect(garment.material).toBe(own)
})

test('what hangs from the original stays in sight', () => {
  const { scene, skirt, garment } = dress({}, { prepare: ({ skirt }) => skirt.add(new Mesh()) })
  expect([skirt.visible, skirt.layers.mask, garment.layers.mask]).toEqual([true, 0, 1])
  scene.dispose()
  expect(skirt.layers.mask).toBe(1)
})

test('two clones of a model wear a garment each', () => {
  const { model } = figure()
  const models = [clone(model), clone(model)]
  const skirts = models.map((one) => one.getObjectByName('Skirt'))
  const garments = skirts.map((skirt) => new ClothGarment(skirt))
  const scene = new ClothScene().add(...garments)
  runUntilIdle(scene)
  run(scene, 0.5, (time) => models[1].position.setX(time))
  expect(garments.map(({ cloth }) => cloth.sleeping)).toEqual([true, false])
  for (const i of [0, 1]) expect(gap(waist(drawn(garments[i])), waist(animated(skirts[i])))).toBeLessThan(1e-5)
  expect(model.getObjectByName('Skirt').visible).toBe(true)
  expect(() => clone(models[0])).not.toThrow()
})

test('the group of a mesh of several materials is one cloth with shut seams', () => {
  const { hips, walk } = figure()
  const halves = [0, -0.3].map((y) => new Mesh(new PlaneGeometry(0.4, 0.3, 4, 4).translate(0, y, 0)))
  const brooch = new Mesh(new PlaneGeometry())
  brooch.userData.name = 'Brooch'
  const group = new Group().add(...halves, brooch)
  hips.add(group)
  const rest = halves.flatMap(animated).map((point) => point.multiplyScalar(1e4).round().multiplyScalar(1e-4))
  const garment = new ClothGarment(group, { wind: [0, 0, 4] })
  run(new ClothScene().add(garment), 1, walk)
  expect(seams(rest, drawn(garment))).toEqual({ twins: 5, widest: expect.closeTo(0, 6) })
  expect(drawn(garment)[27].distanceTo(animated(halves[1])[2])).toBeGreaterThan(0.05)
  expect(garment.material).toEqual(halves.map(({ material }) => material))
  expect(garment.geometry.groups).toEqual([0, 1].map((i) => ({ start: 96 * i, count: 96, materialIndex: i })))
  expect(group.children.map(({ visible }) => visible)).toEqual([false, false, true])
})

test.each([true, false])('a collider of the whole model leaves the garment out (garment first: %s)', (first) => {
  const { model, skirt } = figure()
  const members = [new ClothGarment(skirt), new ClothCollider(model)]
  const scene = new ClothScene().add(...(first ? members : members.toReversed()))
  scene.update(DT)
  expect(members[1].colliders).toHaveLength(1)
  scene.remove(members[0]).update(DT)
  expect(members[1].colliders).toHaveLength(2)
})

test('reset puts it on the animation, wherever the character has walked', () => {
  const { scene, garment, skirt, model, walk } = dress()
  run(scene, 1, (time) => walk(model.position.setX(3 * time).x))
  model.position.x += 0.05
  garment.reset()
  expect(gap(simulated(garment), animated(skirt))).toBeLessThan(1e-4)
})

test('it waits for a ref and for a scale, and takes another mesh', () => {
  const [a, b] = [figure(), figure()]
  const ref = { current: null }
  const garment = new ClothGarment(ref)
  const scene = new ClothScene().add(garment)
  a.model.scale.setScalar(0)
  ref.current = a.skirt
  scene.update(DT)
  expect(garment.cloth).toBeNull()
  run(scene, 0.5, (time) => a.model.scale.setScalar(2 * time))
  expect(restError(garment, a.skirt.geometry, animated(a.skirt))).toBeLessThan(1e-3)
  b.model.applyMatrix4(new Matrix4().makeTranslation(0.3, 0, 0))
  garment.set({ mesh: b.skirt })
  scene.update(DT)
  expect([a.skirt.visible, b.skirt.visible]).toEqual([true, false])
  expect(gap(drawn(garment), animated(b.skirt))).toBeLessThan(0.004)
})

test('bad input names its cure, and loses nothing', () => {
  const { scene, garment, skirt, model } = dress()
  const { cloth } = garment
  skirt.geometry.setAttribute('_short', new BufferAttribute(new Float32Array(5), 1))
  expectError(() => new ClothGarment(undefined), 'invalid-value', /mesh is missing.*spelling/)
  expectError(() => new ClothGarment('Skirt'), 'invalid-value', /Object3D/)
  expectError(() => scene.add(new ClothGarment(new Object3D().add(model))), 'invalid-mesh', /"Body", "Skirt"/)
  expectError(() => scene.add(new ClothGarment(new InstancedMesh(skirt.geometry))), 'invalid-mesh', /instances/)
  for (const [options, code, message] of [
    [{ maxDistance: { attribute: '_cloth' } }, 'unknown-name', /"_cloth".*has only position.*Attributes/],
    [{ maxDistance: { attribute: '_short' } }, 'invalid-mesh', /5 weights.*189 vertices/],
    [{ maxDistance: -1 }, 'invalid-value', /maxDistance is -1/],
    [{ maxDistance: () => Number.NaN }, 'invalid-value', /vertex 0 is NaN/],
    [{ maxDistanse: 1 }, 'unknown-name', /mean "maxDistance"/],
    [{ blend: 2 }, 'invalid-value', /blend is 2/],
    [{ edgeLength: 0.0005 }, 'limit-exceeded', /edgeLength/],
  ]) {
    expectError(() => garment.set(options), code, message)
    const other = figure().skirt
    other.geometry = skirt.geometry
    expectError(() => scene.add(new ClothGarment(other, options)), code, message)
    expect(other.visible).toBe(true)
    scene.update(DT)
    expect(garment.cloth).toBe(cloth)
    expect(scene.world.stats.particles).toBe(180)
  }
})

test('a model in centimetres gets one warning, and none in production', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => {
    warn.mockRestore()
    vi.unstubAllEnvs()
  })
  const huge = { units: 100, prepare: ({ model }) => model.scale.setScalar(1) }
  run(dress({}, { units: 100 }).scene, 0.1)
  vi.stubEnv('NODE_ENV', 'production')
  run(dress({}, huge).scene, 0.1)
  expect(warn).not.toHaveBeenCalled()
  vi.stubEnv('NODE_ENV', 'development')
  const { scene, garment } = dress({}, huge)
  run(scene, 0.1)
  run(scene.remove(garment).add(garment), 0.1)
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"Skirt" is 64 metres.*0\.01/)]])
  expectError(() => dress({ edgeLength: 0.03 }, huge), 'limit-exceeded', /edgeLength/)
  expect(warn, 'where its size is why it is refused').toHaveBeenCalledTimes(2)
})
