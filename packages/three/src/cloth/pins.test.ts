import { Bone, BufferAttribute, Group, Mesh, Object3D, PlaneGeometry, Vector3 } from 'three'
import { describe, expect, test, vi } from 'vitest'
import { ClothGarment, ClothMesh, ClothScene } from '#three'
import { DT, drawn, expectError, gap, pointsOf, run, runUntilIdle, sheet, simulated } from '../../testing/helpers.js'

describe.each([30, 60, 144, 47])('at %d frames a second', (rate) => {
  test("the mesh's pins are drawn on its bone, in the same frame", () => {
    const mesh = sheet({ pin: 'top' })
    const top = pointsOf(mesh.geometry).slice(0, 9)
    const bone = new Bone().add(mesh)
    const scene = new ClothScene().add(mesh)
    for (let frame = 1; frame <= rate; frame++) {
      bone.position.x = Math.sin((3 * frame) / rate)
      bone.rotation.y = frame / rate
      scene.update(1 / rate)
      expect(gap(pointsOf(mesh.geometry).slice(0, 9), top)).toBeLessThan(1e-6)
    }
    expect(simulated(mesh)[4].x).toBeCloseTo(bone.position.x, 1)
    expect(gap(pointsOf(mesh.geometry), pointsOf(sheet().geometry))).toBeGreaterThan(0.1)
  })

  test('an added pin is drawn on its anchor, in the same frame', () => {
    const mesh = sheet()
    const hand = new Object3D()
    hand.position.set(-0.5, 0.5, 0)
    mesh.addPin({ vertices: [0], to: hand })
    const scene = new ClothScene().add(mesh)
    scene.update(0)
    for (let frame = 1; frame <= rate; frame++) {
      hand.position.z = Math.sin((3 * frame) / rate)
      scene.update(1 / rate)
      expect(drawn(mesh)[0].distanceTo(hand.position)).toBeLessThan(1e-6)
      expect(mesh.geometry.boundingBox.containsPoint(drawn(mesh)[0])).toBe(true)
    }
  })
})

test('strain stays bounded when pins move at 10 m/s', () => {
  const mesh = sheet({ pin: 'top' })
  const scene = new ClothScene().add(mesh)
  scene.update(DT)
  for (let frame = 1; frame <= 60; frame++) {
    mesh.position.y = 10 * DT * frame
    scene.update(DT)
    const points = simulated(mesh)
    for (let i = 0; i < 72; i++) expect(points[i].distanceTo(points[i + 9])).toBeLessThan(1.15 / 8)
  }
})

test('a bare cloth is a metre of sheet that hangs by its top', () => {
  const mesh = new ClothMesh()
  runUntilIdle(new ClothScene().add(mesh))
  expect(mesh.geometry.boundingBox.max.toArray()).toEqual([0.5, 0.5, 0].map((value) => expect.closeTo(value, 2)))
  expect(mesh.geometry.boundingBox.min.y).toBeCloseTo(-0.5, 1)
})

test('changing `pin` lets go, and takes hold again at the rest place', () => {
  const mesh = sheet({ pin: 'top' })
  const scene = new ClothScene().add(mesh)
  runUntilIdle(scene)
  mesh.set({ pin: [0] })
  run(scene, 1)
  expect(drawn(mesh)[8].y).toBeLessThan(0.3)
  mesh.set({ pin: 'top-corners' })
  run(scene, 1)
  expect(drawn(mesh)[8].distanceTo(new Vector3(0.5, 0.5, 0))).toBeLessThan(1e-6)
})

describe('an added pin', () => {
  test('keeps the offset that it had when it was added, however it moves before the first frame', () => {
    const mesh = sheet()
    const ring = new Group()
    mesh.add(ring)
    mesh.addPin({ vertices: [0], to: ring })
    const scene = new ClothScene().add(mesh)
    ring.position.z = 0.2
    run(scene, 0.5)
    expect(drawn(mesh)[0].distanceTo(new Vector3(-0.5, 0.5, 0.2))).toBeLessThan(1e-6)
  })

  test('with `snap` brings the centre of its vertices to the anchor', () => {
    const mesh = sheet()
    const hook = new Object3D()
    hook.position.set(0, 1, 0.5)
    mesh.addPin({ vertices: [0, 2], to: hook, snap: true })
    run(new ClothScene().add(mesh), 1)
    const [a, , b] = drawn(mesh)
    expect(gap([a, b], [new Vector3(-0.125, 1, 0.5), new Vector3(0.125, 1, 0.5)])).toBeLessThan(1e-6)
  })

  test('waits for its ref, and takes the vertices where they are then', () => {
    const mesh = sheet({ pin: [0] })
    const to = { current: null }
    mesh.addPin({ vertices: [8], to })
    const scene = new ClothScene().add(mesh)
    run(scene, 0.5)
    const caught = simulated(mesh)[8]
    expect(caught.y).toBeLessThan(0.3)
    to.current = new Object3D()
    run(scene, 0.5)
    expect(drawn(mesh)[8].distanceTo(caught)).toBeLessThan(1e-6)
  })

  test("wins a vertex from the mesh's pin, and gives it back", () => {
    const mesh = sheet({ pin: 'top-corners' })
    const hand = new Object3D()
    const pin = mesh.addPin({ vertices: [8], to: hand })
    const scene = new ClothScene().add(mesh)
    scene.update(DT)
    run(scene, 0.5, (time) => hand.position.setX(-time))
    expect(simulated(mesh)[8].x).toBeCloseTo(0, 5)
    pin.remove()
    run(scene, 0.5)
    expect(simulated(mesh)[8].x).toBeCloseTo(0.5, 5)
    expectError(() => pin.set({ snap: true }), 'removed', /pin was removed/)
  })

  test('follows the scale of its anchor', () => {
    const mesh = sheet()
    const rail = new Group()
    mesh.addPin({ vertices: 'top', to: rail })
    const scene = new ClothScene().add(mesh)
    scene.update(DT)
    rail.scale.x = 0.5
    run(scene, 0.5)
    expect(drawn(mesh)[8].distanceTo(new Vector3(0.25, 0.5, 0))).toBeLessThan(1e-6)
  })

  test.each([
    [{ vertices: [81] }, 'invalid-index', /81.*0 to 80/],
    [{ to: 'hand' }, 'invalid-value', /to is "hand"/],
    [{ snap: 1 }, 'invalid-value', /snap/],
    [{ vertexes: [] }, 'unknown-name', /"vertices"/],
  ])('refuses %o, and holds on', (options, code, message) => {
    const mesh = sheet()
    const pin = mesh.addPin({ vertices: [0], to: new Object3D() })
    const scene = new ClothScene().add(mesh)
    expectError(() => pin.set(options), code, message)
    expectError(() => mesh.addPin({ vertices: [1], to: mesh, ...options }), code, message)
    run(scene, 0.5)
    expect(simulated(mesh)[0].y).toBeCloseTo(0.5, 6)
    expect(simulated(mesh)[1].y).toBeLessThan(0.49)
  })
})

describe('a pin that matches nothing', () => {
  function warningsOf(action) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    action()
    const messages = warn.mock.calls.flat()
    warn.mockRestore()
    return messages
  }

  test.each([
    ['cloth', (pin) => sheet({ pin })],
    ['garment', (pin) => new ClothGarment(new Mesh(new PlaneGeometry()), { pin })],
  ])('warns once for a %s, however often it is set', (_, make) => {
    const messages = warningsOf(() => {
      const mesh = make(({ y }) => y > 2)
      run(new ClothScene().add(mesh), 0.1, () => mesh.set({ pin: ({ y }) => y > 2 }))
    })
    expect(messages).toEqual([expect.stringMatching(/pin holds no vertices.*geometry's own frame/)])
  })

  test('names the attribute of an added pin', () => {
    const mesh = sheet()
    mesh.geometry.setAttribute('_pin', new BufferAttribute(new Float32Array(81).fill(0.2), 1))
    mesh.addPin({ vertices: { attribute: '_pin' }, to: mesh })
    expect(warningsOf(() => run(new ClothScene().add(mesh), 0.1))).toEqual([expect.stringMatching(/"_pin".*0\.5/)])
  })

  test.each([[null], [[]], ['top']])('is not suspected of %o', (pin) => {
    expect(warningsOf(() => run(new ClothScene().add(sheet({ pin })), 0.1))).toEqual([])
  })
})
