import { describe, expect, test } from 'vitest'
import {
  combedGuides,
  depthInHead,
  HEAD_RADIUS,
  pointDistance,
  radialGuides,
  shakenPose,
  strandStretch,
} from '../../../testing/hair.js'
import { DROOPS, droopAngle } from '../../../testing/lab.js'
import { farthest, globe, level, range, run, seededRandom } from '../../../testing/meshes.js'
import { World } from '../../index.js'

const strand = (count, place) => ({
  positions: range(count).flatMap((j) => place(j / (count - 1))),
  pointsPerGuide: count,
})
const helix = (turns) =>
  strand(8 * turns + 1, (t) => [
    0.012 * Math.cos(2 * Math.PI * turns * t),
    -0.02 * turns * t,
    0.012 * Math.sin(2 * Math.PI * turns * t),
  ])
const tipOf = (hair) => Array.from(hair.positions.slice(-3))
const BALL = { type: 'sphere', radius: HEAD_RADIUS }

describe('a rod', () => {
  test.each([...DROOPS])('that overhangs by %f bending lengths droops %f°', (overhang, degrees) => {
    for (const [bendingLength, points] of [
      [0.02, 11],
      [0.1, 16],
      [0.5, 41],
    ]) {
      const guides = strand(points, (t) => [overhang * bendingLength * t, 0, 0])
      const hair = new World().addHair({ guides, bendingLength, hold: 0 })
      hair.settle(10)
      expect(Math.abs(droopAngle(hair.positions) - degrees)).toBeLessThan(1)
    }
  })

  test('that is limp swings with the period of a hanging chain', () => {
    const world = new World({ sleep: false })
    const guides = strand(33, (t) => [0, -0.5 * t, 0])
    const hair = world.addHair({ guides, bendingLength: 1e-3, damping: 0, drag: 0 })
    run(world, 40, (step) => hair.moveTo({ position: [0.01 * (1 - Math.cos((Math.PI * step) / 39)), 0, 0] }))
    const turns = []
    let side = 0
    run(world, 600, (step) => {
      const now = Math.sign(tipOf(hair)[0] - 0.02)
      if (side && now !== side) turns.push(step / 60)
      side = now
    })
    const period = (2 * (turns.at(-1) - turns[0])) / (turns.length - 1)
    // 2.4048 is the first zero of Bessel's J₀.
    expect(period / ((4 * Math.PI * Math.sqrt(0.5 / 9.81)) / 2.4048)).toBeCloseTo(1, 1)
  })

  test('that is a coil lengthens under its weight as a spring does', () => {
    const guides = helix(8)
    const hair = new World().addHair({ guides, bendingLength: 0.1, hold: 0 })
    hair.settle(10)
    const wire = 8 * Math.hypot(2 * Math.PI * 0.012, 0.02)
    // ∫ w s r² / B ds along the wire, where twist is as stiff as bending.
    const expected = (wire * 0.012) ** 2 / (2 * 0.1 ** 3)
    expect((guides.positions.at(-2) - tipOf(hair)[1]) / expected).toBeCloseTo(1, 0)
  })

  test('that is curled returns to its shape once it is pulled straight and let go', () => {
    const world = new World()
    const guides = helix(6)
    const hair = world.addHair({ guides })
    world.set({ gravity: [300, -2000, 0] })
    run(world, 120)
    expect(-tipOf(hair)[1]).toBeGreaterThan(2.5 * 0.12)
    world.set({ gravity: [0, -9.81, 0] })
    run(world, 600)
    expect(hair.sleeping).toBe(true)
    expect(farthest(hair.positions, guides.positions)).toBeLessThan(1e-3)
  })

  test('gains no energy with no damping at all', () => {
    const world = new World({ substeps: 16, sleep: false })
    const hair = world.addHair({ guides: helix(10), damping: 0, drag: 0 })
    run(world, 10, (step) => hair.moveTo({ position: [0.015 * step, 0, 0.0005 * step * step] }))
    const swings = range(4).map(() => {
      let widest = 0
      run(world, 150, () => {
        widest = Math.max(widest, Math.abs(tipOf(hair)[0] - hair.positions[0]))
      })
      return widest
    })
    expect(swings[3]).toBeLessThan(swings[0])
    expect(swings[3]).toBeGreaterThan(0.5 * swings[0])
  })
})

const STYLES = {
  combed: combedGuides(30, 16),
  fine: combedGuides(9, 64, 0.6),
  spiky: radialGuides(30, 12, 0.3),
  cropped: radialGuides(30, 16, 0.03),
}

describe.each(['rods', 'wisps'])('%s', (model) => {
  test.each(Object.keys(STYLES))('keep a %s style, and come back to it from a hard shake', (name) => {
    const guides = STYLES[name]
    const world = new World()
    const head = world.addCollider({ shape: BALL })
    const hair = world.addHair({ guides, model })
    run(world, 60)
    expect(hair.sleeping).toBe(true)
    expect(farthest(hair.positions, guides.positions)).toBeLessThan(1e-4)
    for (const step of range(100)) {
      const pose = shakenPose(step / 60, 3)
      head.moveTo(pose)
      hair.moveTo(pose)
      world.step()
      expect(strandStretch(hair.positions, guides).worst).toBeLessThan(1e-3)
      expect(depthInHead(hair.positions, pose.position)).toBeLessThan(1e-3)
    }
    for (const part of [head, hair]) part.moveTo({ position: [0, 0, 0], quaternion: [0, 0, 0, 1] })
    run(world, 900)
    expect(hair.sleeping).toBe(true)
    // A lock may have been tossed over the crown, where friction holds it.
    const tips = range(guides.positions.length / 3).filter((point) => (point + 1) % guides.pointsPerGuide === 0)
    const returned = tips.filter((tip) => pointDistance(hair.positions, tip, guides.positions, tip) < 0.005)
    expect(returned.length).toBeGreaterThanOrEqual(tips.length - 1)
  })

  test.each(['teleport', 'moveTo'])('are not whipped by a head that leaps 100 m by %s', (move) => {
    const guides = STYLES.combed
    const world = new World()
    const parts = [world.addCollider({ shape: BALL }), world.addHair({ guides, model })]
    for (const part of parts) part[move]({ position: [100, 0, 0], quaternion: [0, 1, 0, 0] })
    const turned = guides.positions.map((value, i) => [100 - value, value, -value][i % 3])
    run(world, 30, () => expect(farthest(parts[1].positions, turned)).toBeLessThan(1e-3))
  })

  test.each([BALL, { type: 'capsule', radius: 0.09, length: 0.02 }, { type: 'mesh', ...globe(24, HEAD_RADIUS) }])(
    'are not whipped by a $type that spins round and hops in one step',
    (shape) => {
      const guides = STYLES.combed
      const world = new World()
      const parts = [world.addCollider({ shape }), world.addHair({ guides, model })]
      for (const part of parts) part.moveTo({ position: [0.3, 0, 0], quaternion: [0, 1, 0, 0] })
      const turned = guides.positions.map((value, i) => [0.3 - value, value, -value][i % 3])
      run(world, 30)
      expect(farthest(parts[1].positions, turned)).toBeLessThan(1e-3)
    },
  )

  test('take any seeded guides and shakes with no NaN and no stretch', () => {
    const random = seededRandom(7)
    for (const _ of range(25)) {
      const pointsPerGuide = 2 + Math.floor(30 * random() ** 2)
      const size = 10 ** (3 * random() - 2.5)
      const place = [0, 0, 0]
      const positions = range(pointsPerGuide * (1 + Math.floor(6 * random()))).flatMap(() =>
        place.map((_, axis) => (place[axis] += size * (random() - 0.5) * 0.2)),
      )
      const guides = { positions, pointsPerGuide }
      const world = new World({ wind: [20 * random(), 0, 0] })
      world.addCollider({ shape: { type: 'box', size: [size, size, size] }, position: [0, -0.5 * size, 0] })
      const hair = world.addHair({ guides, model, bendingLength: 10 ** (4 * random() - 3), hold: random() })
      run(world, 40, () => hair.moveTo({ position: [size * random(), 0, 0], quaternion: [0, 0.3 * random(), 0, 1] }))
      expect(strandStretch(hair.positions, guides).worst).toBeLessThan(0.01)
    }
  })
})

describe('hair that falls on a collider', () => {
  const ring = { quaternion: [Math.SQRT1_2, 0, 0, Math.SQRT1_2], position: [0.3, -0.2, 0] }
  test.each([
    ['plane', { shape: { type: 'plane' }, position: [0, -0.1, 0] }],
    ['sphere', { shape: { type: 'sphere', radius: 0.3 }, position: [0.25, -0.4, 0] }],
    ['ellipsoid', { shape: { type: 'sphere', radius: 0.1 }, scale: [4, 1, 3], position: [0.25, -0.2, 0] }],
    ['box', { shape: { type: 'box', size: [1, 0.2, 1] }, position: [0.25, -0.2, 0] }],
    ['capsule', { shape: { type: 'capsule', radius: 0.3, length: 1 }, position: [0.25, -0.9, 0] }],
    ['cylinder', { shape: { type: 'cylinder', radius: 0.5, height: 0.2 }, position: [0.25, -0.2, 0] }],
    ['torus', { shape: { type: 'torus', radius: 0.15, tube: 0.1 }, ...ring }],
    ['closed mesh', { shape: { type: 'mesh', ...globe(24, 0.3) }, position: [0.25, -0.4, 0] }],
    ['open mesh', { shape: { type: 'mesh', ...level(5, -0.1, 2) } }],
  ])('lies on a %s, and is lifted by it', (_, options) => {
    const world = new World()
    const collider = world.addCollider(options)
    const hair = world.addHair({
      guides: strand(21, (t) => [0.4 * t, 0, 0]),
      hold: 0,
      bendingLength: 0.04,
      friction: 1,
    })
    const middle = () => hair.positions[3 * 11 + 1]
    run(world, 400)
    expect(hair.sleeping).toBe(true)
    const rested = middle()
    expect(rested).toBeGreaterThan(-0.125)
    expect(rested).toBeLessThan(-0.08)
    const [x, y, z] = collider.position
    run(world, 5, (step) => collider.moveTo({ position: [x, y + 0.02 * (step + 1), z] }))
    world.step()
    expect(middle()).toBeGreaterThan(rested + 0.07)
  })

  test('is dragged along by friction, and not without', () => {
    const [slick, rough] = [0, 1].map((friction) => {
      const world = new World()
      const floor = world.addCollider({ shape: { type: 'plane' }, position: [0, -0.1, 0] })
      const hair = world.addHair({ guides: strand(21, (t) => [0.4 * t, 0, 0]), hold: 0, bendingLength: 0.03, friction })
      run(world, 180, (step) => floor.moveTo({ position: [0, -0.1, 0.002 * Math.max(step - 120, 0)] }))
      return tipOf(hair)[2]
    })
    expect(Math.abs(slick)).toBeLessThan(0.01)
    expect(rough).toBeGreaterThan(0.08)
  })

  test('is swept aside by a thrown ball, unless their groups differ', () => {
    const [met, missed] = [-1, 0].map((collisionGroups) => {
      const world = new World({ gravity: [0, 0, 0] })
      const hair = world.addHair({ guides: strand(21, (t) => [0, -0.4 * t, 0]), collisionGroups })
      const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.05 }, mass: 1, position: [-1, -0.3, 0] })
      ball.moveTo({ position: [-0.85, -0.3, 0] })
      run(world, 9)
      return tipOf(hair)[0]
    })
    expect(met).toBeGreaterThan(0.05)
    expect(Math.abs(missed)).toBeLessThan(1e-4)
  })

  test.each([BALL, { type: 'mesh', ...globe(32, HEAD_RADIUS) }])('comes out of a $type that it starts in', (shape) => {
    const world = new World()
    world.addCollider({ shape })
    const guides = strand(16, (t) => [0.03, 0.07 - 0.3 * t, 0.02])
    const hair = world.addHair({ guides })
    run(world, 600)
    expect(depthInHead(hair.positions.slice(3 * 3), [0, 0, 0])).toBeLessThan(1e-3)
    expect(strandStretch(hair.positions, guides).worst).toBeLessThan(1e-3)
    expect(hair.sleeping).toBe(true)
  })

  test('stays out of a head of triangles that is shaken', () => {
    const world = new World()
    const parts = [
      world.addCollider({ shape: { type: 'mesh', ...globe(48, HEAD_RADIUS) } }),
      world.addHair({ guides: STYLES.combed }),
    ]
    for (const step of range(120)) {
      const pose = shakenPose(step / 60, 2)
      for (const part of parts) part.moveTo(pose)
      world.step()
      expect(depthInHead(parts[1].positions, pose.position)).toBeLessThan(1e-3)
    }
  })
})

test("wind lifts hair, keeps it awake, and yields to the hair's own", () => {
  const world = new World({ wind: [6, 0, 0] })
  const hair = world.addHair({ guides: strand(16, (t) => [0, -0.3 * t, 0]) })
  run(world, 120)
  expect(tipOf(hair)[0]).toBeGreaterThan(0.2)
  expect(world.sleeping).toBe(false)
  hair.set({ wind: [0, 0, 0] })
  run(world, 600)
  expect([world.sleeping, world.stats.particles]).toEqual([true, 0])
  expect(Math.abs(tipOf(hair)[0])).toBeLessThan(0.002)
})

test('hair that walks 50 m moves as it did in its first metres', () => {
  const world = new World()
  const hair = world.addHair({ guides: STYLES.combed })
  const shapes = range(2).map((lap) => {
    run(world, 750, (step) => hair.moveTo({ position: [(750 * lap + step) / 30, 0, 0] }))
    return hair.positions.map((value, i, all) => value - all[i % 3])
  })
  expect(farthest(...shapes)).toBeLessThan(1e-3)
})
