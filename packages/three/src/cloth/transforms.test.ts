import { Group, Object3D, PlaneGeometry, Vector3 } from 'three'
import { describe, expect, test } from 'vitest'
import { ClothMesh, ClothScene } from '#three'
import { DT, drawn, gap, pointsOf, run, runUntilIdle, sheet, simulated } from '../../testing/helpers.js'

/** Metres that anything falls in one step, with room for the integrator's first step. */
const ONE_STEP_FALL = 9.81 * DT * DT

describe.each([
  ['scaled', [3, 3, 3], 0],
  ['tiny', [0.05, 0.05, 0.05], 0],
  ['stretched', [2, 0.5, 3], 0],
  ['mirrored', [-1, 1, 1], 0],
  ['sheared', [2, 1, -0.5], 0.5],
])('under a %s parent', (_, scale, turn) => {
  function setUp(addFirst) {
    const mesh = sheet({ pin: 'top' })
    const scene = new ClothScene({ interpolate: false })
    if (addFirst) scene.add(mesh)
    const parent = new Group().add(mesh)
    parent.scale.fromArray(scale)
    parent.position.set(0.3, 0.4, -0.2)
    parent.rotation.y = 1
    mesh.rotation.set(turn, turn, 0)
    return { mesh, scene: scene.add(mesh), rest: drawn(mesh) }
  }

  test.each([false, true])('the first frame is calm (placed after it was added: %s)', (addFirst) => {
    const { mesh, scene, rest } = setUp(addFirst)
    scene.update(DT)
    expect(gap(drawn(mesh), rest)).toBeLessThan(ONE_STEP_FALL)
  })

  test('it is drawn where it is simulated, and keeps its size', () => {
    const { mesh, scene, rest } = setUp(false)
    run(scene, 1)
    const now = drawn(mesh)
    expect(gap(now, simulated(mesh))).toBeLessThan(1e-5)
    expect(gap(now.slice(0, 9), rest.slice(0, 9))).toBeLessThan(1e-5)
    expect(now[40].distanceTo(now[49]) / rest[40].distanceTo(rest[49])).toBeCloseTo(1, 1)
  })
})

test('a change of scale resizes the running cloth', () => {
  const mesh = sheet({ pin: 'top' })
  const scene = new ClothScene().add(mesh)
  const { cloth } = mesh
  run(scene, 1, (time) => mesh.scale.setScalar(1 + time))
  run(scene, 2)
  expect(mesh.cloth).toBe(cloth)
  expect(drawn(mesh)[4].distanceTo(drawn(mesh)[76])).toBeCloseTo(2, 1)
})

test.each([
  ['every axis', (scale, value) => scale.setScalar(value)],
  ['one axis', (scale, value) => scale.setY(value)],
])('a cloth can grow from nothing, fade to nothing and return, along %s', (_, resize) => {
  const small = () => new PlaneGeometry(0.2, 0.2, 8, 8)
  const mesh = new ClothMesh(small(), undefined, { pin: 'top' })
  resize(mesh.scale, 0)
  const scene = new ClothScene().add(mesh)
  expect(mesh.cloth).toBeNull()
  run(scene, 0.5, (time) => resize(mesh.scale, (2 * time) ** 3.4))
  run(scene, 2, (time) => resize(mesh.scale, Math.exp(-10 * time)))
  resize(mesh.scale, 1)
  run(scene, 0.5)
  expect(gap(drawn(mesh), pointsOf(small()))).toBeLessThan(0.005)
})

describe('a jump is a teleport', () => {
  function swinging(pinTo) {
    const mesh = sheet().rotateX(1)
    const anchor = pinTo(mesh)
    mesh.addPin({ vertices: 'top', to: anchor })
    const scene = new ClothScene().add(mesh)
    run(scene, 0.3)
    return { scene, mesh, anchor }
  }

  test.each([
    ['the mesh', (mesh) => mesh],
    ['an anchor elsewhere', () => new Object3D()],
  ])('of %s, after which the cloth swings on as before', (_, pinTo) => {
    const { scene, mesh, anchor } = swinging(pinTo)
    const still = swinging(pinTo)
    for (const x of [40, -7]) {
      anchor.position.x = x
      run(scene, 0.2)
      run(still.scene, 0.2)
      const back = drawn(mesh).map((point) => point.sub(anchor.position))
      expect(gap(back, drawn(still.mesh))).toBeLessThan(1e-3)
    }
  })

  test('and so is a half turn', () => {
    const mesh = sheet({ pin: 'top' })
    const scene = new ClothScene().add(mesh)
    runUntilIdle(scene)
    const before = drawn(mesh).map((point) => point.applyAxisAngle(new Vector3(0, 1, 0), 3))
    mesh.rotation.y = 3
    run(scene, 0.1)
    expect(gap(drawn(mesh), before)).toBeLessThan(1e-3)
  })

  test('but a small move is swept, and the hem trails', () => {
    const mesh = sheet({ pin: 'top' })
    const scene = new ClothScene().add(mesh)
    scene.update(DT)
    mesh.position.z = 0.1
    scene.update(DT)
    expect(simulated(mesh)[4].z).toBeCloseTo(0.1, 6)
    expect(Math.abs(simulated(mesh)[76].z)).toBeLessThan(0.05)
  })
})

test('a cloth 500 m from the origin is drawn as one at the origin is', () => {
  const [near, far] = [0, 500].map((x) => {
    const mesh = sheet({ pin: 'top-corners', wind: [1, 0, 2] })
    mesh.position.x = x
    run(new ClothScene().add(mesh), 1)
    return drawn(mesh).map((point) => point.sub(mesh.position))
  })
  expect(gap(near, far)).toBeLessThan(1e-4)
})

test.each([
  ['position', Number.NaN],
  ['position', Infinity],
  ['position', 1e30],
  ['rotation', Number.NaN],
  ['scale', Number.NaN],
])('a %s of %d from an animation never reaches the cloth', (part, value) => {
  const [mesh, twin] = [0, 1].map(() => sheet({ pin: [0], wind: [0, 0, 2] }))
  const hand = new Object3D()
  mesh.addPin({ vertices: [8], to: hand })
  twin.addPin({ vertices: [8], to: new Object3D() })
  const scenes = [mesh, twin].map((member) => new ClothScene().add(member))
  const runBoth = () => scenes.map((scene) => run(scene, 0.2))
  runBoth()
  const good = mesh[part].x
  mesh[part].x = hand[part].x = value
  runBoth()
  expect(mesh.geometry.attributes.position.array).toEqual(twin.geometry.attributes.position.array)
  mesh[part].x = hand[part].x = good
  runBoth()
  expect(gap(drawn(mesh), drawn(twin))).toBe(0)
})

test('`reset` returns to the rest shape, where the mesh is now', () => {
  const mesh = sheet({ pin: [0], wind: [2, 0, 2] })
  const scene = new ClothScene().add(mesh)
  run(scene, 0.5)
  const fresh = sheet()
  mesh.position.x = fresh.position.x = 0.4
  mesh.reset()
  scene.update(0)
  expect(gap(drawn(mesh), drawn(fresh))).toBeLessThan(1e-6)
  run(scene, 0.5)
  expect(simulated(mesh)[0].distanceTo(drawn(fresh)[0])).toBeLessThan(1e-6)
})
