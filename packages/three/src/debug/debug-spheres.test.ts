import { Mesh, SphereGeometry, TorusKnotGeometry } from 'three'
import { expect, test } from 'vitest'
import { ClothCollider, ClothScene, DebugSpheres } from '#three'
import { DT, expectError, run, runUntilIdle, sheet } from '../../testing/helpers.js'

const shown = ({ geometry }) => [...geometry.attributes.sphere.array.subarray(0, 4 * geometry.instanceCount)]

test("it draws the solver's spheres, as they move and at each depth", () => {
  const [mesh, overlay] = [sheet({ pin: 'top', wind: [0, 0, 3] }), new DebugSpheres()]
  const scene = new ClothScene({ interpolate: false }).add(overlay, mesh)
  const at = (depth) => [...mesh.cloth.spheres(depth)]
  run(scene, 0.3)
  expect(shown(overlay).length).toBeGreaterThan(16)
  expect(shown(overlay)).toEqual(at())
  for (const [depth, expected] of [
    [0, () => at(0)],
    [[1, 2], () => [...at(2), ...at(1)]],
    [99, () => at()],
  ]) {
    overlay.set({ depth })
    scene.update(DT)
    expect(shown(overlay)).toEqual(expected())
  }
})

test('inside a cloth it shows that cloth, and elsewhere all', () => {
  const [a, b] = [sheet(), sheet().translateX(3)]
  const [own, all] = [0, 1].map(() => new DebugSpheres({ depth: 0 }))
  b.add(own)
  const scene = new ClothScene({ interpolate: false }).add(a, b, own, all)
  scene.update(DT)
  expect(shown(own)).toEqual([...b.cloth.spheres(0)])
  expect(shown(all)).toEqual([...a.cloth.spheres(0), ...b.cloth.spheres(0)])
  scene.remove(b).update(DT)
  expect([shown(own).length, shown(all).length]).toEqual([0, 4])
})

test("'touching' keeps the spheres that meet an obstacle", () => {
  const [mesh, overlay] = [sheet({ pin: 'top' }), new DebugSpheres({ show: 'touching' })]
  const ball = new Mesh(new SphereGeometry(0.1)).translateZ(0.5).translateX(0.3)
  const scene = new ClothScene().add(mesh, overlay, new ClothCollider(ball))
  scene.update(DT)
  expect(shown(overlay)).toEqual([])
  run(scene, 0.45, (time) => ball.position.setZ(0.5 - time))
  expect(shown(overlay).length).toBeGreaterThan(0)
  expect(shown(overlay).length).toBeLessThan(mesh.cloth.spheres().length / 2)
})

test("it draws a mesh collider's tree too, where that is now, and the spheres of both that touch", () => {
  const [mesh, overlay] = [sheet({ pin: 'top' }), new DebugSpheres()]
  const knot = new Mesh(new TorusKnotGeometry(0.1, 0.03, 32, 6)).translateZ(2)
  const collider = new ClothCollider(knot)
  const scene = new ClothScene().add(mesh, overlay, collider)
  const both = (query) => [mesh.cloth, ...collider.colliders].map((tree) => [...tree.spheres(undefined, query)])
  runUntilIdle(scene)
  run(scene, 0.5, (time) => knot.position.setZ(2 - 3 * time))
  expect(shown(overlay)).toEqual(both().flat())
  overlay.set({ show: 'touching' })
  run(scene, 0.5, (time) => knot.position.setZ(0.5 - time))
  expect(both({ touching: true }).map(({ length }) => length > 0)).toEqual([true, true])
  expect(shown(overlay)).toEqual(both({ touching: true }).flat())
})

test('over sleeping cloth it uploads nothing until an option changes', () => {
  const overlay = new DebugSpheres()
  const scene = new ClothScene().add(sheet({ pin: 'top' }), overlay)
  runUntilIdle(scene)
  const { version } = overlay.geometry.attributes.sphere
  run(scene, 0.1)
  expect(overlay.geometry.attributes.sphere.version).toBe(version)
  overlay.set({ depth: 0 })
  scene.update(DT)
  expect(overlay.geometry.instanceCount).toBe(1)
})

test.each([
  [{ depth: -1 }, 'invalid-value', /depth/],
  [{ depth: 1.5 }, 'invalid-value', /depth/],
  [{ depth: [3, 1] }, 'invalid-value', /depth/],
  [{ depth: 'leafs' }, 'invalid-value', /'leaves'/],
  [{ opacity: 2 }, 'invalid-value', /opacity/],
  [{ show: 'touch' }, 'unknown-name', /Did you mean "touching"/],
])('refuses %j', (options, code, message) => {
  expectError(() => new DebugSpheres(options), code, message)
})
