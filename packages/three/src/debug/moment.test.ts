import { Mesh, TorusKnotGeometry, Vector3 } from 'three'
import { describe, expect, test } from 'vitest'
import { ClothCollider, ClothGarment, ClothScene, DebugCloth, DebugSpheres } from '#three'
import { figure } from '../../testing/figure.js'
import { drawn, expectError, pointsOf, run, sheet } from '../../testing/helpers.js'

/** Frames that end in the middle of a step. */
const RATE = 47

/** Metres by which the furthest of some points lies outside all of an overlay's spheres. */
function beyondSpheres(points, { geometry }) {
  const { sphere } = geometry.attributes
  const spheres = Array.from({ length: geometry.instanceCount }, (_, i) => [
    new Vector3().fromBufferAttribute(sphere, i),
    sphere.getW(i),
  ])
  return Math.max(...points.map((point) => Math.min(...spheres.map(([centre, r]) => point.distanceTo(centre) - r))))
}

const SCENES = {
  'a falling sheet, which is drawn behind its last step': () => [sheet({ fabric: { drag: 0 } })],
  'a sheet that is carried at 8 m/s, and drawn ahead of it': () => {
    const mesh = sheet({ pin: 'top' })
    return [mesh, (time) => mesh.position.setZ(8 * time)]
  },
  'a skirt on a sprinter': () => {
    const { model, skirt } = figure()
    return [new ClothGarment(skirt), (time) => model.position.setX(8 * time * time)]
  },
}

describe.each(Object.keys(SCENES))('on %s', (name) => {
  test('both overlays lie where the cloth is drawn, though they were added first', () => {
    const [mesh, animate] = SCENES[name]()
    const [spheres, lines] = [new DebugSpheres(), new DebugCloth()]
    run(new ClothScene().add(spheres, lines, mesh), 0.5, animate, RATE)
    const points = drawn(mesh)
    expect(
      points.at(-1).distanceTo(new Vector3().fromArray(mesh.cloth.positions, 3 * points.length - 3)),
    ).toBeGreaterThan(0.02)
    expect(Math.abs(beyondSpheres(points, spheres))).toBeLessThan(1e-3)
    const ends = pointsOf(lines.geometry).slice(0, lines.geometry.drawRange.count)
    for (const point of points) expect(Math.min(...ends.map((end) => end.distanceTo(point)))).toBeLessThan(1e-4)
  })
})

test('the spheres of a moving mesh lie where three draws it', () => {
  const knot = new Mesh(new TorusKnotGeometry(0.3, 0.05, 24, 4))
  const spheres = new DebugSpheres()
  const scene = new ClothScene().add(spheres, new ClothCollider(knot))
  run(scene, 0.5, (time) => knot.rotateY(0.1).position.setX(20 * time), RATE)
  expect(beyondSpheres(drawn(knot), spheres)).toBeLessThan(1e-3)
})

test('looking at another moment changes nothing that the core gives afterwards', () => {
  const mesh = sheet({ pin: 'top', wind: [0, 0, 5] })
  run(new ClothScene().add(mesh), 0.3)
  const { cloth } = mesh
  const before = [cloth.spheres(), cloth.positions.slice()]
  expect(cloth.spheres(undefined, { moment: { blend: 0 } })).not.toEqual(before[0])
  expect([cloth.spheres(), cloth.positions]).toEqual(before)
  expectError(() => cloth.inspect({ blend: 3 }), 'invalid-value', /blend/)
})
