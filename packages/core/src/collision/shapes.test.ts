import { CylinderGeometry } from 'three'
import { describe, expect, test } from 'vitest'
import { crossings, segmentCrossesCloth } from '../../../../bench/metrics.js'
import { at, BARE, centreOfMass, grid, level, range, run, seededRandom, upright } from '../../testing/meshes.js'
import { World } from '../index.js'

/** Each shape, and whether a point of its own frame is inside it. */
const SOLIDS = {
  sphere: [{ type: 'sphere', radius: 0.15 }, (x, y, z) => Math.hypot(x, y, z) < 0.15],
  box: [
    { type: 'box', size: [0.3, 0.2, 0.1] },
    (x, y, z) => Math.abs(x) < 0.15 && Math.abs(y) < 0.1 && Math.abs(z) < 0.05,
  ],
  capsule: [
    { type: 'capsule', radius: 0.03, length: 0.3 },
    (x, y, z) => Math.hypot(x, Math.max(Math.abs(y) - 0.15, 0), z) < 0.03,
  ],
  cylinder: [
    { type: 'cylinder', radius: 0.15, height: 0.1 },
    (x, y, z) => Math.abs(y) < 0.05 && Math.hypot(x, z) < 0.15,
  ],
  cone: [
    { type: 'cylinder', radius: 0.15, radiusTop: 0, height: 0.3 },
    (x, y, z) => y > -0.15 && Math.hypot(x, z) < (0.15 - y) / 2,
  ],
  torus: [{ type: 'torus', radius: 0.15, tube: 0.03 }, (x, y, z) => Math.hypot(Math.hypot(x, y) - 0.15, z) < 0.03],
}

function turnBack([x, y, z, w], [a, b, c]) {
  const [tx, ty, tz] = [2 * (z * b - y * c), 2 * (x * c - z * a), 2 * (y * a - x * b)]
  return [a + w * tx - (y * tz - z * ty), b + w * ty - (z * tx - x * tz), c + w * tz - (x * ty - y * tx)]
}

/** Counts points inside a solid, from a fine lattice over every triangle. */
function countInside(inside, { position = [0, 0, 0], quaternion, scale }, indices, positions) {
  const local = range(positions.length / 3).map((i) =>
    turnBack(
      quaternion,
      at(positions, i).map((x, axis) => x - position[axis]),
    ).map((x, axis) => x / scale[axis]),
  )
  let count = 0
  for (let t = 0; t < indices.length; t += 3) {
    const [a, b, c] = range(3).map((k) => local[indices[t + k]])
    for (let i = 0; i <= 12; i++) {
      for (let j = 0; i + j <= 12; j++) {
        const along = (axis) => a[axis] + ((b[axis] - a[axis]) * i + (c[axis] - a[axis]) * j) / 12
        count += Number(inside(along(0), along(1), along(2)))
      }
    }
  }
  return count
}

function randomPose(seed) {
  const random = seededRandom(seed)
  const turn = range(4).map(() => random() - 0.5)
  return {
    quaternion: turn.map((x) => x / Math.hypot(...turn)),
    scale: range(3).map(() => (seed % 2 ? 0.5 + random() : 1)),
  }
}

describe.each(Object.entries(SOLIDS))('a %s never shows through a coarse sheet', (_, [shape, inside]) => {
  test.each(range(4))('that falls on it, in pose %i', (seed) => {
    const pose = randomPose(seed)
    const mesh = level(8, 0.45)
    const world = new World()
    world.addCollider({ shape, ...pose })
    const cloth = world.addCloth({ mesh })
    let contacts = 0
    run(world, 70, () => {
      contacts += world.stats.contacts
      expect(countInside(inside, pose, mesh.indices, cloth.positions)).toBe(0)
    })
    expect(contacts).toBeGreaterThan(20)
  })

  test.each(range(2))('that it pushes, in pose %i', (seed) => {
    const pose = { ...randomPose(seed), position: [0.03, 0.5, -0.4] }
    const mesh = upright(8)
    const world = new World()
    const collider = world.addCollider({ shape, ...pose })
    const cloth = world.addCloth({ mesh, pins: range(8) })
    for (const step of range(40)) {
      pose.position = [0.03, 0.5, -0.4 + step / 50]
      collider.moveTo({ position: pose.position })
      world.step()
      expect(countInside(inside, pose, mesh.indices, cloth.positions)).toBe(0)
    }
    expect(centreOfMass(cloth.surface())[2]).toBeGreaterThan(0.1)
  })
})

test.each([5, 12, 30].flatMap((speed) => [0.1, 0.5, 0.9].map((phase) => [speed, phase])))(
  'a ball smaller than a cell, at %i m/s and phase %f, does not pass through',
  (speed, phase) => {
    const mesh = upright(16)
    const world = new World()
    const placeAt = (step) => [0.013, 0.52, Math.min(((step - 3 - phase) * speed) / 60, 0.3)]
    const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.02 }, position: placeAt(0) })
    const cloth = world.addCloth({ mesh, pins: range(16) })
    for (const step of range(8)) {
      ball.moveTo({ position: placeAt(step + 1) })
      world.step()
      if (placeAt(step)[2] === 0.3) break
      expect(
        segmentCrossesCloth({ triangles: mesh.indices }, cloth.positions, [0.013, 0.52, -2], placeAt(step + 1)),
      ).toBe(false)
    }
  },
)

test('a sheet rests its thickness above the floor', () => {
  const world = new World()
  world.addCollider({ shape: { type: 'plane' }, position: [0, 2, 0] })
  const cloth = world.addCloth({ mesh: level(6, 2.2), fabric: { thickness: 0.02 } })
  run(world, 90)
  for (const i of range(36)) expect(cloth.positions[3 * i + 1]).toBeCloseTo(2.02, 4)
})

describe('friction is the geometric mean, 0.4:', () => {
  function slide(angle) {
    const world = new World({ gravity: [9.81 * Math.sin(angle), -9.81 * Math.cos(angle), 0] })
    world.addCollider({ shape: { type: 'plane' }, friction: 0.8 })
    const cloth = world.addCloth({ mesh: level(8, 0.005), fabric: { ...BARE, friction: 0.2 } })
    run(world, 60)
    return centreOfMass(cloth.surface())[0]
  }

  test('a sheet holds below the friction angle', () => {
    expect(Math.abs(slide(Math.atan(0.38)))).toBeLessThan(1e-3)
  })

  test.each([0.5, 0.9])('above it, at %f rad, it slides at g (sin θ − μ cos θ)', (angle) => {
    expect(slide(angle) / (0.5 * 9.81 * (Math.sin(angle) - 0.4 * Math.cos(angle)))).toBeCloseTo(1, 1)
  })

  test('a moving slab takes a sheet along', () => {
    const world = new World()
    const slab = world.addCollider({ shape: { type: 'box', size: [3, 0.2, 3] }, position: [0, -0.1, 0] })
    const cloth = world.addCloth({ mesh: level(6, 0.005), fabric: BARE })
    run(world, 60, (step) => slab.moveTo({ position: [0.5 * (step / 60) ** 2, -0.1, 0] }))
    expect(centreOfMass(cloth.surface())[0]).toBeCloseTo(slab.position[0], 2)
  })
})

test('collision groups let a cloth through', () => {
  const heights = [0x0002_0001, 0x0002_0004, 0x0004_0001].map((collisionGroups) => {
    const world = new World()
    world.addCollider({ shape: { type: 'plane' }, collisionGroups: 0x0001_0002 })
    const cloth = world.addCloth({ mesh: level(4, 0.05), collisionGroups })
    run(world, 30)
    return cloth.positions[1] > 0
  })
  expect(heights).toEqual([true, false, false])
})

test('cloth that starts inside a ball is eased out, not thrown', () => {
  const world = new World({ gravity: [0, 0, 0] })
  world.addCollider({ shape: { type: 'sphere', radius: 0.3 } })
  const cloth = world.addCloth({ mesh: grid(16, 16, (u, v) => [u - 0.5, 0.15, v - 0.5]) })
  run(world, 60)
  const distances = range(256).map((i) => Math.hypot(...at(cloth.positions, i)))
  expect(Math.min(...distances)).toBeGreaterThan(0.3)
  expect(Math.min(...distances)).toBeLessThan(0.6)
})

test('a capsule may be a whole number of metres long', () => {
  const capsule = new World().addCollider({ shape: { type: 'capsule', radius: 1, length: 2 } })
  expect(() => capsule.set({ shape: { type: 'capsule', radius: 2, length: 2 } })).not.toThrow()
})

test('a flag that is pinned beside its pole, and wraps it in a calm, stays out of it', () => {
  const world = new World()
  world.addCollider({ shape: { type: 'cylinder', radius: 0.024, height: 6 }, friction: 0.1 })
  const mesh = grid(48, 32, (u, v) => [0.03 + 1.5 * u, -v, 0])
  const pins = range(32).map((row) => 48 * row)
  const cloth = world.addCloth({ mesh, pins, fabric: 'flag', selfCollision: true })
  const { attributes, index } = new CylinderGeometry(0.024, 0.024, 6)
  run(world, 90)
  expect(crossings(cloth.surface(), { positions: attributes.position.array, indices: index.array })).toBe(0)
})
