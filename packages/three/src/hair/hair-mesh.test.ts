import {
  Bone,
  BoxGeometry,
  BufferGeometry,
  CatmullRomCurve3,
  Group,
  Mesh,
  PlaneGeometry,
  SphereGeometry,
  Vector3,
} from 'three'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { ClothCollider, ClothScene, DebugHair, DraperyError, HairMesh } from '../index.js'
import { unflatten } from './polyline.js'

const RADIUS = 0.1

function start(options = {}, { scalp = null, head = new Mesh(new SphereGeometry(RADIUS)) } = {}) {
  const mesh = new HairMesh(scalp, { guideCount: 40, count: 200, ...options })
  head.add(mesh)
  const scene = new ClothScene().add(mesh)
  onTestFinished(() => scene.dispose())
  const run = (frames, move = (_) => {}) => {
    for (let frame = 1; frame <= frames; frame++) {
      move(frame / 60)
      scene.update(1 / 60)
    }
  }
  const points = () => unflatten(Float64Array.from(mesh.hair.positions))

  const local = () => points().map((point) => head.worldToLocal(point))
  return { mesh, head, scene, run, points, local }
}

const farthest = (a, b) => Math.max(...a.map((point, i) => point.distanceTo(b[i])))
const nearest = (points) => Math.min(...points.map((point) => point.length()))
const rootsOf = (points, guides = 40) => points.filter((_, i) => i % (points.length / guides) === 0)
const down = (x) => [
  [x, 0, 0],
  [x, -0.3, 0],
]

describe('on a bare head', () => {
  test.for([0.1, 1])('of radius %d, it rests in its style, leaves the face free, and sleeps', (radius) => {
    const { run, points, scene } = start({}, { head: new Mesh(new SphereGeometry(radius)) })
    const style = points()
    run(120)
    expect(farthest(points(), style)).toBeLessThan(0.02 * radius)
    expect(scene.idle).toBe(true)
    expect(Math.min(...style.map(({ y }) => y))).toBeLessThan(-2 * radius)
    expect(style.filter(({ x, y, z }) => z > 0 && Math.hypot(x, y) < 0.45 * radius)).toEqual([])
  })

  test.for(['rods', 'wisps'])('%s stay out of it when it is shaken, with no collider from the user', (model) => {
    const deepest = (collider) => {
      const { run, local, head } = start({ model, collider })
      let least = Infinity
      run(60, (time) => {
        least = Math.min(least, nearest(local()))
        head.position.x = 0.2 * Math.sin(12 * time)
      })
      return RADIUS - least
    }
    // The roots lie on facets, a millimetre under the sphere.
    expect(deepest(true)).toBeLessThan(0.0015)
    expect(deepest(false)).toBeGreaterThan(0.02)
  })

  test('its own collider gives way to the user’s, and comes back', () => {
    const { run, local, head, scene } = start({ wind: [8, 0, 0] })
    const ignored = new ClothCollider(head, { collisionGroups: 0 })
    scene.add(ignored)
    run(30)
    expect(nearest(local())).toBeLessThan(0.9 * RADIUS)
    scene.remove(ignored)
    run(60)
    expect(nearest(local())).toBeGreaterThan(0.98 * RADIUS)
  })

  test('a bone gets hair for a head of 10 cm, whatever its scale', () => {
    const head = new Bone()
    head.scale.setScalar(0.01)
    const { run, points } = start({ wind: [8, 0, 0] }, { head })
    run(30)
    expect(nearest(points())).toBeCloseTo(RADIUS, 2)
  })

  test('it covers a box, and grows again when the head gets another geometry', () => {
    const { run, points, head } = start()
    head.geometry = new BoxGeometry(0.4, 0.4, 0.4)
    run(1)
    const reach = ({ x, y, z }) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z))
    for (const root of rootsOf(points())) expect(reach(root)).toBeCloseTo(0.2, 4)
    expect(Math.min(...points().map(reach))).toBeGreaterThan(0.199)
  })
})

describe('transforms', () => {
  test.for([
    [0.01, 0.01, 0.01],
    [-0.01, 0.01, 0.01],
    [0.008, 0.012, -0.01],
  ])('under a scale of %d, %d, %d the roots are on the scalp, and the bounds hold the hair', (scale) => {
    const head = new Mesh(new SphereGeometry(10))
    new Group().add(head).scale.fromArray(scale)
    head.position.set(100, 200, 0)
    head.rotation.y = 1
    const { run, local, mesh } = start({}, { head })
    run(10)
    for (const root of rootsOf(local())) {
      expect(root.length()).toBeCloseTo(9.95, 0.8)
      expect(root.z > 5 && root.y < 0, 'a root on the face').toBe(false)
    }
    expect(local().every((point) => mesh.geometry.boundingBox.containsPoint(point))).toBe(true)
  })

  test('a jump carries the hair along undisturbed, and a move does not', () => {
    const { run, local, head } = start()
    run(10)
    const before = local()
    head.position.x = 20
    head.rotation.y = 2
    run(5)
    expect(farthest(local(), before)).toBeLessThan(0.002)
    run(5, () => (head.position.x += 0.03))
    expect(farthest(local(), before)).toBeGreaterThan(0.05)
  })

  test('it waits out a scale of 0 and a NaN pose, and takes the size that a head ends at', () => {
    const head = new Mesh(new SphereGeometry(RADIUS))
    head.scale.setScalar(0)
    const { run, points, mesh } = start({}, { head })
    expect(mesh.hair).toBe(null)
    run(6, (time) => head.scale.setScalar(1.4 + 6 * time))
    head.position.x = Number.NaN
    run(2)
    head.position.x = 0
    run(15)
    for (const root of rootsOf(points())) expect(root.length()).toBeCloseTo(2 * RADIUS, 2)
  })

  test.for([
    ['eases out', (time) => 1.05 - 0.05 * Math.exp(-8 * time)],
    ['moves in every other frame', (time) => 1 + 0.05 * Math.min(Math.floor(30 * time) / 30, 1)],
  ] as const)('a scale that %s grows it again once, at the end', ([, scaleAt]) => {
    const { run, head, mesh, points } = start()
    run(1)
    const grown = new Set()
    run(100, (time) => {
      head.scale.setScalar(scaleAt(time))
      grown.add(mesh.hair)
    })
    expect(grown.size).toBe(2)
    for (const root of rootsOf(points())) expect(root.length() / RADIUS).toBeCloseTo(1.05, 1)
  })

  test.for([
    [3e-4, 0],
    [500, 1],
  ])('a head of radius %d takes a stiffness of %d, which is past the core’s range', ([radius, stiffness]) => {
    const { run, points } = start({ stiffness }, { head: new Mesh(new SphereGeometry(radius)) })
    run(5)
    expect(nearest(points()) / radius).toBeCloseTo(1, 1)
  })

  test('`up` is the way that it is combed from', () => {
    const { run, points, mesh, head } = start()
    head.rotation.x = -Math.PI / 2
    mesh.up.set(0, 0, 1)
    run(1)
    expect(Math.max(...points().map(({ y }) => y))).toBeLessThan(1.3 * RADIUS)
    expect(Math.min(...points().map(({ y }) => y))).toBeLessThan(-2 * RADIUS)
  })
})

describe('options', () => {
  test('looks and physics change the running hair, and only a style grows another', () => {
    const { mesh, run, points } = start({ wisps: { levels: 2 }, model: 'wisps' })
    const [hair, style] = [mesh.hair, points()]
    mesh.set({ color: 'red', count: 500, stiffness: 0.1, wind: [5, 0, 0], wisps: { levels: 2 } })
    run(20)
    expect(mesh.hair).toBe(hair)
    expect([mesh.material.color.getHex(), mesh.geometry.instanceCount]).toEqual([0xff0000, 500])
    expect(farthest(points(), style)).toBeGreaterThan(0.1)
    mesh.reset()
    expect(farthest(points(), style)).toBeLessThan(1e-5)
    mesh.set({ length: 0.05 })
    expect(Math.min(...points().map(({ y }) => y))).toBeGreaterThan(-1.2 * RADIUS)
  })

  test('stiffer hair gives less in the wind', () => {
    const give = (stiffness) => {
      const { run, points } = start({ stiffness, wind: [3, 0, 0] })
      const style = points()
      run(60)
      return farthest(points(), style)
    }
    expect(give(1)).toBeLessThan(0.5 * give(0))
  })

  test('guides are curves, polylines or flat, and equal ones grow nothing', () => {
    const guides = () => [
      down(0),
      new CatmullRomCurve3(down(0.1).map((point) => new Vector3(...point))),
      [...down(0.2), down(0.2)[1]],
    ]
    const { mesh, points } = start({ guides: guides() }, { head: new Group() })
    expect(points()).toHaveLength(3 * 16)
    for (const [i, point] of points().entries())
      expect(point.distanceTo(new Vector3(0.1 * (i >> 4), -0.02 * (i % 16), 0))).toBeLessThan(1e-5)
    const { hair } = mesh
    mesh.set({ guides: guides() })
    expect(mesh.hair).toBe(hair)
    mesh.set({ guides: { positions: down(1).flat(), pointsPerGuide: 2 } })
    expect(points()).toHaveLength(2)
  })

  test('a scalp is covered all over and left unchanged, and comes back with the hair', () => {
    const scalp = new PlaneGeometry(0.2, 0.2).rotateX(-Math.PI / 2)
    const before = scalp.attributes.position.array.slice()
    const { mesh, scene, points } = start({}, { scalp, head: new Group() })
    const roots = rootsOf(points())
    expect(Math.max(...roots.map(({ y }) => Math.abs(y)))).toBeLessThan(1e-6)
    expect(new Set(roots.map(({ x, z }) => `${x > 0} ${z > 0}`)).size).toBe(4)
    expect(scalp.attributes.position.array).toEqual(before)
    scene.remove(mesh)
    expect([mesh.hair, scene.world.stats.particles]).toEqual([null, 0])
    scene.add(mesh)
    expect(rootsOf(points())).toEqual(roots)
  })

  test('a frame sends the GPU nothing that grows with count', () => {
    const { mesh, run } = start({ wind: [3, 0, 0] })
    const { geometry } = mesh
    run(5)
    expect(mesh.geometry).toBe(geometry)
    expect(geometry.attributes.own.data.version).toBe(0)
  })

  test('a clone has its own hair, and the overlay draws each strand', () => {
    const { mesh, head, scene, run } = start({ model: 'wisps', color: 'red' })
    const [clone, overlay] = [mesh.clone(), new DebugHair()]
    head.add(clone.add(overlay))
    scene.add(clone, overlay)
    run(1)
    expect(clone.material).not.toBe(mesh.material)
    expect(clone.material.color.getHex()).toBe(0xff0000)
    expect(overlay.geometry.instanceCount).toBe(40 * 16)
  })
})

describe('bad input', () => {
  test.for([
    [{ lenght: 1 }, 'unknown-name', /"length"/],
    [{ model: 'wisp' }, 'unknown-name', /"wisps"/],
    [{ length: Number.NaN }, 'invalid-value', /length is NaN/],
    [{ curl: 2 }, 'invalid-value', /curl/],
    [{ color: {} }, 'invalid-value', /color/],
    [{ count: 1.5 }, 'invalid-value', /count/],
    [{ count: 1e9 }, 'limit-exceeded', /200000/],
    [{ guideCount: 1e6 }, 'limit-exceeded', /2000/],
    [{ friction: -1, count: 7 }, 'invalid-value', /friction/],
    [{ model: 'wisps', wisps: { levels: 0 } }, 'invalid-value', /levels/],
    [{ guides: [] }, 'invalid-value', /empty/],
    [{ guides: [[[0, 0, 0]]] }, 'invalid-value', /2 points/],
    [{ guides: [new CatmullRomCurve3()] }, 'invalid-value', /2 points/],
    [{ guides: [down(0), null] }, 'invalid-value', /guides\[1\]/],
    [{ guides: [down(Number.NaN)] }, 'invalid-value', /Point 0 of guides\[0\]/],
    [{ guides: { positions: [0, 0, 0, 1], pointsPerGuide: 2 } }, 'invalid-value', /multiple/],
  ])('%j is refused, and the hair runs on', ([options, code, message]) => {
    const { mesh, run } = start()
    const { hair } = mesh
    expect(() => mesh.set(options)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }))
    run(2)
    expect(mesh.hair).toBe(hair)
    expect(mesh.geometry.instanceCount).toBe(200)
  })

  test('an empty scalp is reported once, and the hair runs on', () => {
    const onError = vi.fn()
    const { mesh, run } = start({ onError })
    const { hair } = mesh
    mesh.geometry = new BufferGeometry()
    run(3)
    expect(onError.mock.calls).toEqual([[expect.any(DraperyError)]])
    expect(mesh.hair).toBe(hair)
    expect(mesh.geometry.instanceCount).toBe(200)
  })
})
