import {
  BoxGeometry,
  CapsuleGeometry,
  CircleGeometry,
  ConeGeometry,
  CylinderGeometry,
  Group,
  IcosahedronGeometry,
  InstancedMesh,
  Matrix4,
  Mesh,
  PlaneGeometry,
  SphereGeometry,
  TorusGeometry,
  TorusKnotGeometry,
} from 'three'
import { describe, expect, test, vi } from 'vitest'
import { ClothCollider, ClothScene } from '#three'
import { DT, drawn, expectError, run, sheet, simulated } from '../../testing/helpers.js'
import { landing, MISSED, rayHeight, sceneWith, THICKNESS } from '../../testing/landing.js'

const ball = (radius = 0.3) => new Mesh(new SphereGeometry(radius))

test.each([
  ['sphere', new SphereGeometry(0.3), 0],
  ['box', new BoxGeometry(0.5, 0.3, 0.7), 0.2],
  ['capsule', new CapsuleGeometry(0.2, 0.5, 16, 16), 0],
  ['cylinder', new CylinderGeometry(0.3, 0.1, 0.5), 0.2],
  ['cone', new ConeGeometry(0.8, 0.1, 64), 0.3],
  ['cone that points down', new CylinderGeometry(0.4, 0, 0.5), 0.3],
  ['torus', new TorusGeometry(0.3, 0.15, 32, 64), 0],
  ['icosahedron', new IcosahedronGeometry(0.3, 8), 0],
  ['plane', new PlaneGeometry().rotateX(-Math.PI / 2), 0.4],
  ['circle', new CircleGeometry(0.5).rotateX(-Math.PI / 2), 0.4],
  ['moved and scaled box', new BoxGeometry().scale(1, 0.2, 1).translate(2, 0.3, 0), 2.2],
  ['turned torus', new TorusGeometry(0.3, 0.15, 32, 64).rotateX(Math.PI / 2), 0.3],
])('cloth lands on a %s where three draws it', (_, geometry, x) => {
  const mesh = new Mesh(geometry)
  expect(landing(sceneWith(mesh), x)).toBeCloseTo(rayHeight(mesh, x), 2)
})

test.each([
  ['stretched', [2, 0.5, 1], 0],
  ['mirrored', [-1, 1.5, 1], 0],
  ['sheared', [3, 0.5, 2], 0.7],
])('and on a ball under a %s parent', (_, scale, turn) => {
  const mesh = new Mesh(new SphereGeometry(0.3, 64, 64))
  mesh.rotation.z = turn
  const parent = new Group().add(mesh)
  parent.scale.fromArray(scale)
  parent.position.y = 0.1
  expect(landing(sceneWith(parent))).toBeCloseTo(rayHeight(parent, 0), 2)
})

test.each([
  ['sphere', [0.25], 0.25],
  ['box', [1, 0.4, 1], 0.2],
  ['box', [], 0.5],
  ['capsule', [0.2, 0.4], 0.4],
  ['cylinder', [0.3, 0.3, 0.6, 8, 1, false], 0.3],
  ['torus', [0.3, 0.15], 0.45],
  ['floor', [], 0],
])("shape %s takes three's args %j", (shape, args, top) => {
  expect(landing(sceneWith(new Group(), { shape, args }))).toBeCloseTo(top, 2)
})

describe('a collider is live', () => {
  test('in its shape, args and groups', () => {
    const collider = new ClothCollider(ball(), { shape: 'sphere', args: [0.2] })
    const scene = new ClothScene().add(collider)
    collider.set({ args: [0.4] })
    expect(landing(scene)).toBeCloseTo(0.4, 2)
    collider.set({ shape: null, args: [] })
    expect(landing(scene)).toBeCloseTo(0.3, 2)
    collider.set({ collisionGroups: 0 })
    expect(landing(scene)).toBe(MISSED)
  })

  test('in its friction', () => {
    const slope = new Group().rotateZ(0.15)
    const collider = new ClothCollider(slope, { shape: 'floor' })
    const scene = new ClothScene().add(collider)
    const held = landing(scene)
    collider.set({ friction: 0 })
    expect(held).toBeCloseTo(0, 2)
    expect(landing(scene)).toBeLessThan(-0.02)
  })

  test('in the meshes that come, change and go', () => {
    const [group, mesh] = [new Group(), ball()]
    const scene = sceneWith(group)
    group.add(mesh)
    expect(landing(scene)).toBeCloseTo(0.3, 2)
    mesh.geometry = new BoxGeometry(1, 0.2, 1)
    expect(landing(scene)).toBeCloseTo(0.1, 2)
    mesh.scale.y = 3
    expect(landing(scene)).toBeCloseTo(0.3, 2)
    group.remove(mesh)
    expect(landing(scene)).toBe(MISSED)
  })

  test('and is off once removed, or while its ref is empty', () => {
    const of = { current: null }
    const collider = new ClothCollider(of)
    const scene = new ClothScene().add(collider)
    expect(landing(scene)).toBe(MISSED)
    of.current = ball()
    expect(landing(scene)).toBeCloseTo(0.3, 2)
    expect(landing(scene.remove(collider))).toBe(MISSED)
  })
})

test('each instance collides', () => {
  const balls = new InstancedMesh(new SphereGeometry(0.3), undefined, 2)
  balls.setMatrixAt(1, new Matrix4().setPosition(2, 0.2, 0))
  const scene = sceneWith(balls)
  expect([0, 1, 2].map((x) => landing(scene, x))).toEqual([expect.closeTo(0.3, 2), MISSED, expect.closeTo(0.5, 2)])
})

test('a collider leaves cloth, and a collider inside it, alone', () => {
  const inner = ball()
  const scene = new ClothScene().add(new ClothCollider(inner, { collisionGroups: 0 }))
  scene.add(new ClothCollider(new Group().add(inner, sheet().rotateX(-Math.PI / 2))))
  expect(landing(scene)).toBe(MISSED)
})

test('a NaN pose leaves it where it was, and a scale that fades away turns it off', () => {
  const mesh = ball()
  const scene = sceneWith(mesh)
  mesh.position.x = Number.NaN
  expect(landing(scene)).toBeCloseTo(0.3, 2)
  mesh.position.x = 0
  run(scene, 2, (time) => mesh.scale.setY(Math.exp(-10 * time)))
  expect(landing(scene)).toBe(MISSED)
  mesh.scale.y = 1
  expect(landing(scene)).toBeCloseTo(0.3, 2)
})

describe('a ball that crosses a curtain', () => {
  function setUp(z) {
    const [mesh, obstacle] = [sheet({ pin: 'top' }), ball(0.15)]
    obstacle.position.z = z
    const scene = sceneWith(obstacle).add(mesh)
    scene.update(DT)
    return { mesh, obstacle, scene }
  }

  test('within one frame is swept', () => {
    const { mesh, obstacle, scene } = setUp(-0.2)
    obstacle.position.z = 0.2
    scene.update(DT)
    expect(simulated(mesh)[40].z).toBeGreaterThan(0.1)
  })

  test('in a jump meets nothing', () => {
    const { mesh, obstacle, scene } = setUp(-5)
    obstacle.position.z = 5
    run(scene, 0.1)
    expect(simulated(mesh)[40].z).toBeCloseTo(0, 4)
  })

  test.each([60, 144])('does not show through what is drawn, at %d frames a second', (rate) => {
    const { mesh, obstacle, scene } = setUp(-0.15 - THICKNESS)
    for (let frame = 1; frame <= 0.3 * rate; frame++) {
      obstacle.position.z += (2 * frame) / rate ** 2
      scene.update(1 / rate)
      expect(drawn(mesh)[40].distanceTo(obstacle.position)).toBeGreaterThan(0.15)
    }
  })
})

describe('bad input', () => {
  const broken = () => {
    const mesh = Object.assign(new Mesh(new TorusKnotGeometry()), { name: 'statue' })
    mesh.geometry.attributes.position.setX(7, Number.NaN)
    return mesh
  }

  test.each([null, 'hull'])('a mesh with a NaN is refused by name, with the shape %s', (shape) => {
    const scene = new ClothScene()
    const add = () => scene.add(new ClothCollider(new Group().add(ball(), broken()), { shape }))
    expectError(add, 'invalid-value', /"statue".*positions\[21\] is NaN/)
    expect(landing(scene)).toBe(MISSED)
  })

  test('one that comes later is reported once, and the other meshes go on', () => {
    const [group, onError] = [new Group().add(ball()), vi.fn()]
    const scene = sceneWith(group, { onError })
    group.add(broken())
    expect(landing(scene)).toBeCloseTo(0.3, 2)
    expect(onError).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ code: 'invalid-value' }))
  })

  test.each([
    [{ shape: 'spere' }, 'unknown-name', /Did you mean "sphere"/],
    [{ shape: 'sphere', args: [-1] }, 'invalid-value', /radius is -1/],
    [{ shape: 'sphere', args: [Number.NaN] }, 'invalid-value', /args/],
    [{ shape: 'box', mass: 1 }, 'invalid-value', /only a sphere/],
    [{ mass: -1 }, 'invalid-value', /mass/],
    [{ args: [0.5] }, 'invalid-use', /args.*shape/],
    [{ friction: -1 }, 'invalid-value', /friction/],
    [{ collisionGroups: 0.5 }, 'invalid-value', /collisionGroups/],
    [{ of: 'ball' }, 'invalid-value', /of is "ball"/],
    [{ fiction: 1 }, 'unknown-name', /Did you mean "friction"/],
  ])('%j is refused, and the collider stays as it was', (options, code, message) => {
    const collider = new ClothCollider(ball())
    const scene = new ClothScene().add(collider)
    expectError(() => collider.set(options), code, message)
    expect(landing(scene)).toBeCloseTo(0.3, 2)
  })
})
