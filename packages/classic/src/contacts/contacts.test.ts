import { describe, expect, test } from 'vitest'
import { Frame, seededRandom } from '#core'
import { near, run } from '../../testing/run.js'
import { integrators, Network } from '../index.js'
import { contactModels } from '../names.js'

const PLANE = { type: 'plane' }
const WEIGHTLESS = { gravity: [0, 0, 0] }
const POSE = { position: [0.3, -2, 1], quaternion: [0.1, 0.5, -0.3, 0.8] }

function toWorld(point) {
  const moved = Float64Array.from(point)
  new Frame().set(POSE).apply(moved)
  return [...moved]
}

function toLocal(point) {
  const moved = Float64Array.from(point)
  new Frame().set(POSE).invert().apply(moved)
  return [...moved]
}

describe.each(['facets', 'projection'])('%s', (contact) => {
  test.each(integrators)(
    'bounce a point back at α times its speed, and cut its sliding by β, with %s',
    (integrator) => {
      for (const restitution of [0, 0.3, 1]) {
        const network = new Network({ ...WEIGHTLESS, integrator })
        network.addObstacle({ shape: PLANE, contact, restitution, friction: 0.25 })
        const fast = network.addPoint({ position: [0, 0.1, 0], velocity: [2, -3, 0] })
        const slow = network.addPoint({ position: [0, 0.1, 0], velocity: [0.5, -3, 0] })
        run(network, 100)
        expect(fast.velocity).toEqual(near([2 - 0.25 * 3, 3 * restitution, 0]))
        expect(slow.velocity).toEqual(near([0, 3 * restitution, 0]))
      }
    },
  )

  test('of a moving bat send a point off at 1 + α times its speed', () => {
    const network = new Network(WEIGHTLESS)
    const bat = network.addObstacle({ shape: { type: 'box', size: [1, 1, 1] }, contact, restitution: 0.5 })
    const point = network.addPoint({ position: [0.6001, 0.1, 0.2] })
    bat.moveTo({ position: [0.2, 0, 0] })
    expect(network.advance(0.1)).toBe(100)
    expect(bat.position).toEqual([0.2, 0, 0])
    expect(point.velocity).toEqual(near([1.5 * 2, 0, 0]))
  })
})

describe.each(contactModels)('with %s contact', (contact) => {
  const settings = { contact, stiffness: 1e5, damping: 300 }

  test.each([0.3, 0.7])('a point on a 30° slope with friction %d obeys Coulomb', (friction) => {
    const [along, into] = [9.81 / 2, (9.81 * Math.sqrt(3)) / 2]
    const network = new Network({ gravity: [along, -into, 0] })
    network.addObstacle({ shape: PLANE, friction, ...settings })
    const point = network.addPoint({ position: [0, 0, 0] })
    run(network, 1000)
    const acceleration = Math.max(along - friction * into, 0)
    expect(point.velocity[0]).toBeCloseTo(acceleration, 1)
    expect(Math.abs(point.position[0] - acceleration / 2)).toBeLessThan(0.001 + 0.01 * acceleration)
  })

  // The shape, its scale, a place on it, and the normal there.
  test.each([
    [PLANE, [2, 3, 4], [5, 0, 1], [0, 1, 0]],
    [PLANE, [1, -1, 1], [5, 0, 1], [0, -1, 0]],
    [{ type: 'sphere', radius: 0.5 }, [1, 1, 1], [0.3, 0.4, 0], [0.6, 0.8, 0]],
    [{ type: 'sphere', radius: 1 }, [0.8, 0.6, 0.7], [0.8 * Math.SQRT1_2, 0.6 * Math.SQRT1_2, 0], [0.6, 0.8, 0]],
    [{ type: 'box', size: [1, 2, 3] }, [2, 1, 1], [-1, 0.5, 0.7], [-1, 0, 0]],
    [{ type: 'box', size: [1, 2, 3] }, [1, 1, 0.5], [0.1, 0.5, 0.75], [0, 0, 1]],
    [{ type: 'capsule', radius: 0.5, length: 1 }, [1, 1, 1], [0, -0.9, 0.3], [0, -0.8, 0.6]],
    [{ type: 'cylinder', radius: 0.5, height: 1 }, [1, 2, 1], [0.3, 0.7, -0.4], [0.6, 0, -0.8]],
    [{ type: 'cylinder', radius: 0.5, height: 1 }, [1, 2, 1], [0.1, -1, 0], [0, -1, 0]],
    [{ type: 'cylinder', radius: 0.6, radiusTop: 0, height: 0.8 }, [1, 1, 1], [0.3, 0, 0], [0.8, 0.6, 0]],
    [{ type: 'torus', radius: 1, tube: 0.25 }, [1, 1, 1], [0, 0.85, 0.2], [0, -0.6, 0.8]],
  ])('a point comes to rest a margin above a turned %o, scaled by %o', (shape, scale, place, normal) => {
    const above = (height) => place.map((value, axis) => value + height * normal[axis])
    const down = toWorld(above(-10)).map((value, axis) => value - toWorld(place)[axis])
    const network = new Network({ gravity: down })
    network.addObstacle({ shape, scale, ...POSE, ...settings, friction: 2, margin: 0.02 })
    const point = network.addPoint({ position: toWorld(above(0.05)) })
    run(network, 500)
    expect(toLocal(point.position)).toEqual(near(above(0.02), 2))
    expect(point.velocity).toEqual(near([0, 0, 0], 2))
  })
})

test('a penalty spring lets a point sink by m g / k, and never pulls it back', () => {
  const network = new Network()
  const floor = network.addObstacle({ shape: PLANE, contact: 'penalty', stiffness: 500, damping: 40 })
  const point = network.addPoint({ position: [0, 0, 0], mass: 2 })
  run(network, 3000)
  expect(point.position[1]).toBeCloseTo((-2 * 9.81) / 500, 6)
  expect(network.energyParts().elastic).toBeCloseTo((2 * 9.81) ** 2 / 500 / 2, 6)
  point.set({ velocity: [0, 5, 0] })
  network.step()
  expect(point.force).toEqual(near([0, -2 * 9.81, 0]))
  floor.remove()
  run(network, 2000)
  expect(point.position[1]).toBeLessThan(-5)
})

describe('facets do not leak', () => {
  // An octahedron with a spike on each face has sharp tips, ridges and valleys.
  const triangles = []
  const octants = [-1, 1].flatMap((x) => [-1, 1].flatMap((y) => [-1, 1].map((z) => [x, y, z])))
  for (const [x, y, z] of octants) {
    const base = [
      [x, 0, 0],
      [0, y, 0],
      [0, 0, z],
    ]
    for (let k = 0; k < 3; k++) triangles.push([base[k], base[(k + 1) % 3], [x, y, z]])
  }
  /** The star is two tetrahedra, each the mirror image of the other. */
  const inStar = (point) =>
    [-1, 1].some((parity) =>
      octants
        .filter(([x, y, z]) => x * y * z === parity)
        .every(([x, y, z]) => x * point[0] + y * point[1] + z * point[2] < 1),
    )

  test.each([0, 0.8])(
    'of 10,000 shots at the edges and corners of a closed mesh, none gets in, at α = %d',
    (restitution) => {
      const random = seededRandom(7)
      const network = new Network({ ...WEIGHTLESS, timeStep: 0.01 })
      const star = network.addObstacle({
        shape: { type: 'mesh', positions: triangles.flat(2) },
        ...POSE,
        restitution,
        friction: 0,
      })
      for (let shot = 0; shot < 10_000; shot++) {
        const [triangle, k] = [triangles[shot % triangles.length], Math.floor(3 * random())]
        const share = random() < 0.3 ? 0 : random()
        const aim = triangle[k].map((value, axis) => value + share * (triangle[(k + 1) % 3][axis] - value))
        // Half of the shots head for the centre, and the others come from anywhere.
        const way = random() < 0.5 ? aim : aim.map(() => random() - 0.5)
        const position = toWorld(way.map((value) => (3 * value) / Math.hypot(...way)))
        const seconds = 0.1 * 0.01 ** random()
        network.addPoint({ position, velocity: toWorld(aim).map((value, axis) => (value - position[axis]) / seconds) })
      }
      const countInside = () => network.points.filter(({ position }) => inStar(toLocal(position))).length
      const flown = network.points.map(({ velocity }) => `${velocity}`)
      run(network, 12, () => expect(countInside()).toBe(0))
      // A fast shot could pass right through between two looks, but not without keeping its velocity.
      expect(network.points.filter(({ velocity }, i) => `${velocity}` === flown[i]).length).toBe(0)

      star.remove()
      network.reset()
      run(network, 5)
      expect(countInside(), 'with no obstacle').toBeGreaterThan(300)
    },
  )

  test('a tumbling box keeps its points in', () => {
    const random = seededRandom(3)
    const network = new Network({ timeStep: 0.005 })
    const box = network.addObstacle({ shape: { type: 'box', size: [1, 1, 1] }, contact: 'facets', restitution: 0.3 })
    const any = (size) => [0, 1, 2].map(() => size * (random() - 0.5))
    for (let i = 0; i < 100; i++) network.addPoint({ position: any(0.9), velocity: any(50) })
    for (let frame = 0; frame < 100; frame++) {
      box.moveTo({ position: any(0.1), quaternion: [Math.sin(frame / 10), 0, 0.3, Math.cos(frame / 10)] })
      network.advance(0.02)
    }
    box.moveTo({ position: [0, 0, 0], quaternion: [0, 0, 0, 1] })
    network.advance(0.2)
    expect(Math.max(...network.positions.map(Math.abs))).toBeLessThan(0.5)
  })

  test('points that are driven into the wedge between two obstacles get through neither', () => {
    const random = seededRandom(4)
    const network = new Network({ gravity: [-50, -10, 0], timeStep: 0.005 })
    network.addObstacle({ shape: PLANE, contact: 'facets', friction: 0 })
    network.addObstacle({ shape: PLANE, contact: 'facets', friction: 0, quaternion: [0, 0, 0.05, 1] })
    for (let i = 0; i < 100; i++) network.addPoint({ position: [1 + random(), 0.09 * random(), random()] })
    run(network, 200)
    const slope = Math.tan(2 * Math.atan(0.05))
    for (const {
      position: [x, y],
    } of network.points)
      expect(y >= 0 && y <= slope * x && x < 0.1).toBe(true)
  })
})
