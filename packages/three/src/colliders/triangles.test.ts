import fc from 'fast-check'
import {
  BoxGeometry,
  BufferGeometry,
  CylinderGeometry,
  DoubleSide,
  Float32BufferAttribute,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  RingGeometry,
  SphereGeometry,
  TorusGeometry,
  Triangle,
  Vector3,
} from 'three'
import { describe, expect, test, vi } from 'vitest'
import { ClothCollider, ClothScene } from '#three'
import { DT, run, sheet, simulated } from '../../testing/helpers.js'
import { landing, MISSED, rayHeight, sceneWith } from '../../testing/landing.js'
import { convexHull } from './convex-hull.js'

const meshOf = (geometry) => new Mesh(geometry, new MeshBasicMaterial({ side: DoubleSide }))
const bowl = () => new SphereGeometry(0.4, 24, 12, 0, 2 * Math.PI, Math.PI / 2, Math.PI / 2)
const crate = () => new BoxGeometry(0.6, 0.4, 0.6).toNonIndexed()

function dentedBox() {
  const geometry = new BoxGeometry(0.8, 0.4, 0.8, 4, 1, 4)
  const { position } = geometry.attributes
  for (let i = 0; i < position.count; i++) {
    if (position.getY(i) > 0 && Math.hypot(position.getX(i), position.getZ(i)) < 0.3) position.setY(i, 0.05)
  }
  return geometry
}

test.each([
  ['hemisphere', bowl()],
  ['dented box', dentedBox()],
  ['box with no indices', crate()],
])('cloth lands on the triangles of a %s', (_, geometry) => {
  const mesh = meshOf(geometry)
  expect(landing(sceneWith(mesh))).toBeCloseTo(rayHeight(mesh, 0), 2)
})

test('and falls through an open cylinder, as a mesh or by name', () => {
  const args = [0.3, 0.3, 0.5, 16, 1, true]
  expect(landing(sceneWith(meshOf(new CylinderGeometry(...args))))).toBe(MISSED)
  expect(landing(sceneWith(new Group(), { shape: 'cylinder', args }))).toBe(MISSED)
})

describe.each([
  ['triangles', crate],
  ['a box', () => new BoxGeometry(0.6, 0.4, 0.6)],
])('%s', (_, geometry) => {
  test.each([
    ['stretched', [2, 0.5, 1], 0],
    ['mirrored', [1, -1.5, 1], 0],
    ['sheared', [3, 0.5, 2], 0.5],
    ['sheared and mirrored', [-3, 0.5, 2], 0.5],
  ])('under a %s parent', (_, scale, turn) => {
    const parent = new Group().add(
      meshOf(geometry())
        .translateY(0.1)
        .rotateZ(turn)
        .rotateX(turn / 4),
    )
    parent.scale.fromArray(scale)
    expect(landing(sceneWith(parent), 0.1)).toBeCloseTo(rayHeight(parent, 0.1), 2)
  })

  test('under a shear that changes', () => {
    const mesh = meshOf(geometry())
    const parent = new Group().add(mesh)
    parent.scale.set(3, 0.5, 1)
    const scene = sceneWith(parent)
    run(scene, 0.25, (time) => mesh.rotation.set(0, 0, 2 * time))
    expect(landing(scene, 0.1)).toBeCloseTo(rayHeight(parent, 0.1), 2)
  })
})

test('each instance of a mesh collides', () => {
  const crates = new InstancedMesh(crate(), undefined, 2)
  crates.setMatrixAt(1, new Matrix4().makeScale(1, 2, 1).setPosition(2, 0, 0))
  const scene = sceneWith(crates)
  expect([0, 1, 2].map((x) => landing(scene, x))).toEqual([expect.closeTo(0.2, 2), MISSED, expect.closeTo(0.4, 2)])
})

describe('vertices that move', () => {
  /** A wall behind a curtain, whose middle bulges through the curtain's plane. */
  function setUp(options) {
    const wall = meshOf(new PlaneGeometry(0.6, 0.6, 4, 4).translate(0, 0, -0.1))
    const [curtain, collider] = [sheet({ pin: 'top' }), new ClothCollider(wall, options)]
    const scene = new ClothScene().add(collider, curtain)
    scene.update(DT)
    const bulge = (z) => {
      wall.geometry.attributes.position.setZ(12, z).needsUpdate = true
    }
    return { curtain, collider, scene, bulge }
  }

  test('are swept from their first move, and deform one collider', () => {
    const { curtain, collider, scene, bulge } = setUp()
    bulge(0.05)
    scene.update(DT)
    expect(simulated(curtain)[40].z).toBeGreaterThan(0.045)
    const [first] = collider.colliders
    bulge(0.15)
    scene.update(DT)
    expect(simulated(curtain)[40].z).toBeGreaterThan(0.145)
    expect(collider.colliders[0]).toBe(first)
  })

  test('push alike at 30, 60 and 120 frames a second', () => {
    const [slow, ...others] = [30, 60, 120].map((rate) => {
      const { curtain, scene, bulge } = setUp()
      run(scene, 0.3, (time) => bulge(time - 0.1), rate)
      return simulated(curtain)[76]
    })
    for (const point of others) expect(point.distanceTo(slow)).toBeLessThan(0.002)
  })

  test('to NaN are refused once, and the last good shape stays', () => {
    const onError = vi.fn()
    const { curtain, scene, bulge } = setUp({ onError })
    run(scene, 0.5, (time) => bulge(0.4 * time - 0.1))
    bulge(Number.NaN)
    run(scene, 0.5)
    expect(onError).toHaveBeenCalledOnce()
    expect(simulated(curtain)[40].z).toBeGreaterThan(0.05)
  })
})

describe('a hull', () => {
  test.each([
    ['bowl', bowl(), 0],
    ['torus', new TorusGeometry(0.3, 0.1, 8, 16).rotateX(Math.PI / 2), 0.1],
    ['flat ring', new RingGeometry(0.2, 0.4).rotateX(-Math.PI / 2), 0],
  ])('closes a %s, until it is taken away', (_, geometry, top) => {
    const collider = new ClothCollider(meshOf(geometry), { shape: 'hull' })
    const scene = new ClothScene().add(collider)
    expect(landing(scene)).toBeCloseTo(top, 2)
    collider.set({ shape: null })
    expect(landing(scene)).toBeLessThan(-0.3)
  })

  test('is closed and holds every point, however many are repeated or coplanar', () => {
    const point = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: 0, max: 4 })))
    const holds = (points) => {
      const hull = convexHull(Float64Array.from(points.flat()))
      fc.pre(hull !== null)
      const { positions, indices } = hull
      const edges = indices.map((from, k) => [from, indices[k % 3 === 2 ? k - 2 : k + 1]])
      expect(edges.map(String).sort()).toEqual(edges.map(([from, to]) => `${to},${from}`).sort())
      for (let t = 0; t < indices.length; t += 3) {
        const face = new Triangle(...[0, 1, 2].map((k) => new Vector3().fromArray(positions, 3 * indices[t + k])))
        const normal = face.getNormal(new Vector3())
        expect(Math.max(...points.map((p) => new Vector3(...p).sub(face.a).dot(normal)))).toBeLessThan(1e-3)
      }
    }
    fc.assert(fc.property(fc.array(point, { minLength: 3, maxLength: 60, size: 'max' }), holds), { seed: 1 })
  })
})

test('a geometry with no vertices yet is no obstacle, and no error', () => {
  const empty = new BufferGeometry().setAttribute('position', new Float32BufferAttribute([], 3))
  expect(landing(sceneWith(meshOf(empty)))).toBe(MISSED)
})
