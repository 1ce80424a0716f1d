import {
  BufferAttribute,
  DataUtils,
  Float16BufferAttribute,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  PlaneGeometry,
  Raycaster,
  SphereGeometry,
  Vector3,
} from 'three'
import { describe, expect, test } from 'vitest'
import { ClothCollider, ClothMesh, ClothScene, DebugSpheres } from '#three'
import {
  DT,
  drawn,
  expectError,
  gap,
  pointsOf,
  run,
  runUntilIdle,
  seams,
  sheet,
  simulated,
} from '../../testing/helpers.js'

function weightless(geometry, options) {
  const mesh = new ClothMesh(geometry, undefined, options)
  new ClothScene({ gravity: [0, 0, 0] }).add(mesh).update(DT)
  return mesh
}

/** A hanging sheet, and a ball that presses 10 cm into it. */
function pressed(options, ...overlays) {
  const mesh = sheet({ pin: 'top', ...options })
  const ball = new Mesh(new SphereGeometry(0.1)).translateZ(-0.4)
  const scene = new ClothScene({ interpolate: false }).add(mesh, new ClothCollider(ball), ...overlays)
  scene.update(DT)
  return { mesh, scene, press: () => run(scene, 0.8, (time) => ball.position.setZ(time / 2 - 0.4)) }
}

describe.each([[{ refine: { levels: 2 } }], [{ smooth: 2 }], [{ refine: { levels: 1 }, smooth: 1 }]])(
  'with %j',
  (options) => {
    test('attributes of every layout keep their value at each place', () => {
      const source = new PlaneGeometry(1, 1, 4, 4)
      const each = (value) => pointsOf(source).flatMap(({ x, y }) => value(x + 0.5, y + 0.5))
      const packed = new InterleavedBuffer(new Float32Array(each((u, v) => [9, u, 0, 0, 0, v])), 6)
      const bytes = new Uint8Array(each((u, v) => [0, 0, 252 * u, 252 * v]))
      const halves = each((u) => [DataUtils.toHalfFloat(u)])
      source.setAttribute('color', new BufferAttribute(bytes, 4, true))
      source.setAttribute('half', new Float16BufferAttribute(halves, 1))
      source.setAttribute('wide', new InterleavedBufferAttribute(packed, 5, 1))
      source.setAttribute('id', new BufferAttribute(new Int32Array(each((u) => [u < 0.5 ? -7 : 2 ** 30 + 1])), 1))

      const { geometry } = weightless(source, options)
      const { position, uv, color, half, wide, id } = geometry.attributes
      expect([position.count, geometry.index.count]).toEqual([17 ** 2, 16 * source.index.count])
      for (const [i, { x, y }] of pointsOf(geometry).entries()) {
        const us = [uv.getX(i), (color.getZ(i) * 255) / 252, half.getX(i), wide.getX(i)]
        const vs = [uv.getY(i), (color.getW(i) * 255) / 252, wide.getComponent(i, 4)]
        for (const u of us) expect(u).toBeCloseTo(x + 0.5, 5)
        for (const v of vs) expect(v).toBeCloseTo(y + 0.5, 5)
      }
      expect(new Set(id.array)).toEqual(new Set([-7, 2 ** 30 + 1]))
      expect(source.attributes.uv.count).toBe(25)
    })

    test.each(['indexed', 'unindexed'])('groups and the draw range of an %s mesh cover the same ground', (kind) => {
      const indexed = new PlaneGeometry(1, 1, 1, 4)
      // A face with no area, which the solver leaves out, still takes its place in the order.
      indexed.setIndex([0, 0, 1, ...indexed.index.array])
      const source = kind === 'indexed' ? indexed : indexed.toNonIndexed()
      source.addGroup(0, 15, 0)
      source.addGroup(15, Infinity, 1)
      source.setDrawRange(9, 12)
      const mesh = weightless(source, options)
      mesh.material = [mesh.material, mesh.material]
      const materialAt = (y) =>
        new Raycaster(new Vector3(0.01, y, 1), new Vector3(0, 0, -1)).intersectObject(mesh)[0]?.face.materialIndex
      expect([0.26, 0.24, 0.01, -0.01, -0.24, -0.26].map(materialAt)).toEqual([undefined, 0, 0, 1, 1, undefined])
      expect([source.groups[0].count, source.drawRange.count]).toEqual([15, 12])
    })

    test('seams stay shut', () => {
      const mesh = new ClothMesh(new PlaneGeometry(1, 1, 4, 4).toNonIndexed(), undefined, { pin: 'top', ...options })
      const scene = new ClothScene({ wind: [1, 0, 4] }).add(mesh)
      scene.update(0)
      const rest = drawn(mesh)
      run(scene, 0.5, (time) => mesh.position.setX(time ** 2), 45)
      const { twins, widest } = seams(rest, drawn(mesh))
      expect(twins).toBeGreaterThan(100)
      expect(widest).toBeLessThan(1e-6)
    })

    test('the whole of a pinned edge is drawn on its anchor, inside the bounds', () => {
      const mesh = sheet({ pin: 'top', ...options })
      const scene = new ClothScene().add(mesh)
      scene.update(0)
      const edge = () => pointsOf(mesh.geometry).filter((_, i) => mesh.geometry.attributes.uv.getY(i) === 1)
      const rest = edge()
      expect(rest).toHaveLength(33)
      for (let frame = 1; frame <= 40; frame++) {
        mesh.position.z = 0.1 * Math.sin(frame / 4)
        scene.update(1 / 144)
        expect(gap(edge(), rest)).toBeLessThan(1e-5)
        const box = mesh.geometry.boundingBox.clone().expandByScalar(1e-6)
        expect(pointsOf(mesh.geometry).every((point) => box.containsPoint(point))).toBe(true)
      }
    })
  },
)

test('a ray meets the refined surface, which rounds a ball that falls between the input vertices', () => {
  const mesh = new ClothMesh(new PlaneGeometry(1, 1, 7, 7), undefined, { pin: 'top', refine: { levels: 2 } })
  const ball = new Mesh(new SphereGeometry(0.1)).translateZ(-0.2)
  run(new ClothScene().add(mesh, new ClothCollider(ball)), 1.5, (time) =>
    ball.position.setZ(Math.min(time / 3 - 0.2, 0.1)),
  )
  const [hit] = new Raycaster(new Vector3(0.001, 0.02, 1), new Vector3(0, 0, -1)).intersectObject(mesh)
  expect(hit.point.distanceTo(ball.position)).toBeGreaterThan(0.1)
  expect(hit.point.distanceTo(ball.position)).toBeLessThan(0.11)
  expect(mesh.cloth.positions).toHaveLength(3 * 64)
})

test('DebugSpheres follows the refined surface', () => {
  const overlay = new DebugSpheres()
  const { mesh, press } = pressed({ refine: { levels: 2 } }, overlay)
  const before = overlay.geometry.instanceCount
  press()
  const { instanceCount, attributes } = overlay.geometry
  expect(instanceCount).toBeGreaterThan(1.5 * before)
  expect(attributes.sphere.array.subarray(0, 4 * instanceCount)).toEqual(mesh.cloth.spheres())
})

test('smooth changes the drawing alone, even of a sleeping cloth', () => {
  const [plain, { mesh, scene, press }] = [pressed(), pressed()]
  const { cloth, geometry } = mesh
  let disposed = 0
  geometry.addEventListener('dispose', () => disposed++)
  mesh.set({ smooth: 1 })
  plain.press()
  press()
  expect([mesh.cloth === cloth, disposed, drawn(mesh).length]).toEqual([true, 1, 17 ** 2])
  expect(gap(simulated(mesh), simulated(plain.mesh))).toBe(0)
  runUntilIdle(scene)
  mesh.set({ smooth: 0 })
  scene.update(DT)
  expect(gap(drawn(mesh), simulated(mesh))).toBeLessThan(1e-6)
})

test('only other levels start the cloth again, and its pins still hold', () => {
  const { mesh, scene } = pressed({ refine: { levels: 1 } })
  const { cloth } = mesh
  mesh.set({ refine: { levels: 1, everywhere: true } })
  run(scene, 0.2)
  expect([mesh.cloth === cloth, scene.world.stats.particles]).toEqual([true, 17 ** 2])
  for (const [refine, side] of [
    [{ levels: 2, everywhere: true }, 33],
    [null, 9],
  ]) {
    mesh.set({ refine })
    run(scene, 0.2)
    expect([scene.world.stats.particles, drawn(mesh).length]).toEqual([side ** 2, side ** 2])
    expect(simulated(mesh)[0].y).toBeCloseTo(0.5, 6)
  }
  expect(() => cloth.reset()).toThrow(/removed/)
})

test.each([
  [{ refine: { levels: 1.5 } }, 'invalid-value', /refine.levels is 1.5/],
  [{ refine: { levels: 5 } }, 'limit-exceeded', /refine.levels is 5/],
  [{ refine: { level: 2 } }, 'unknown-name', /Did you mean "levels"/],
  [{ refine: 2 }, 'invalid-value', /refine is 2/],
  [{ smooth: true }, 'invalid-value', /smooth is true/],
  [{ refine: { levels: 2 }, smooth: -1 }, 'invalid-value', /smooth is -1/],
])('%j is refused, and the cloth runs on', (options, code, message) => {
  const { mesh, scene } = pressed({ refine: { levels: 1 } })
  const { cloth, geometry } = mesh
  expectError(() => mesh.set(options), code, message)
  mesh.set({ fabric: 'silk' })
  scene.update(DT)
  expect([mesh.cloth === cloth, mesh.geometry === geometry]).toEqual([true, true])
})
