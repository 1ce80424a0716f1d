import { describe, expect, test } from 'vitest'
import {
  apart,
  at,
  expectError,
  farthest,
  grid,
  gridStretch,
  range,
  run,
  seededRandom,
  upright,
} from '../../../testing/meshes.js'
import { World } from '../../index.js'
import { bestFit } from '../../math/best-fit.js'
import { Frame } from '../../math/frame.js'

const N = 12
const sheet = upright(N)
const byRow = (distance) => range(N * N).map((i) => distance(Math.floor(i / N)))
const hem = byRow((row) => 0.03 * row)

function posed(pose, positions = sheet.positions) {
  const frame = new Frame().set(pose)
  const moved = Float64Array.from(positions)
  for (let i = 0; i < moved.length; i += 3) frame.apply(moved.subarray(i))
  return moved
}

function dress(options = {}, worldOptions = {}) {
  const world = new World(worldOptions)
  return { world, cloth: world.addCloth({ mesh: sheet, skin: { maxDistance: hem }, ...options }) }
}

describe('a cloth with a skin', () => {
  test.each([{}, { refine: { levels: 1 } }])(
    'keeps each vertex within its distance, and uses all of it: %j',
    (options) => {
      const { world, cloth } = dress(options)
      const most = range(N * N).fill(0)
      for (const step of range(90)) {
        const targets = posed({ position: [0, 0, 0.5 * (1 - Math.cos(step / 8))] })
        cloth.follow(targets)
        world.step()
        for (const i of range(N * N)) most[i] = Math.max(most[i], apart(at(cloth.positions, i), at(targets, i)))
      }
      for (const i of range(N * N)) expect(most[i]).toBeLessThan(hem[i] + 1e-5)
      expect(most[N * N - 1]).toBeCloseTo(hem[N * N - 1], 3)
    },
  )

  test('sinks no farther than its backstop, and is free in front', () => {
    const reach = (speed) => {
      const { world, cloth } = dress({ skin: { maxDistance: hem, backstop: 0.02 }, wind: [0, 0, speed] })
      run(world, 60)
      return range(N * N).map((i) => cloth.positions[3 * i + 2] * cloth.normals[2])
    }
    expect(dress().cloth.normals[2]).toBe(1)
    expect(Math.min(...reach(-6))).toBeGreaterThan(-0.02001)
    expect(Math.max(...reach(6))).toBeGreaterThan(0.2)
  })

  test('moves as pins do, which are swept across the substeps', () => {
    const skinned = dress({ skin: { maxDistance: byRow((row) => (row ? Infinity : 0)) } })
    const pinned = dress({ skin: null })
    const pin = pinned.cloth.pin(range(N))
    for (const step of range(20)) {
      const pose = { position: [0, 0, 0.05 * step] }
      skinned.cloth.follow(posed(pose))
      pin.moveTo(pose)
      skinned.world.step()
      pinned.world.step()
    }
    expect(farthest(skinned.cloth.positions, pinned.cloth.positions)).toBeLessThan(1e-3)
  })

  test.each([
    ['100 m', { position: [100, 0, 0] }],
    ['half a metre', { position: [0, 0, -0.5] }],
    ['a half turn', { quaternion: [0, 1, 0, 0] }],
  ])('takes a jump of %s as a teleport', (_, pose) => {
    const [jumper, stayer] = [dress(), dress()]
    for (const step of range(40)) {
      const targets = posed({ position: [0, 0, 0.2 * Math.sin(Math.min(step, 20) / 5)] })
      jumper.cloth.follow(step > 25 ? posed(pose, targets) : targets)
      stayer.cloth.follow(targets)
      jumper.world.step()
      stayer.world.step()
    }
    expect(farthest(jumper.cloth.positions, posed(pose, stayer.cloth.positions))).toBeLessThan(2e-3)
  })

  test('trails behind a character that runs at 20 m/s', () => {
    const { world, cloth } = dress()
    for (const step of range(30)) {
      cloth.follow(posed({ position: [0, 0, step / 3] }))
      world.step()
    }
    expect(29 / 3 - cloth.positions[3 * N * N - 1]).toBeGreaterThan(0.25)
    expect(gridStretch(sheet, N, cloth.positions).mean).toBeLessThan(0.01)
  })

  test('is shown between the animation and the simulation', () => {
    const { world, cloth } = dress({ wind: [0, 0, 5] })
    run(world, 30)
    const simulated = cloth.positions.slice()
    for (const blend of [0, 0.25]) {
      cloth.set({ skin: { maxDistance: hem, blend } })
      const wanted = sheet.positions.map((x, i) => x + blend * (simulated[i] - x))
      expect(farthest(cloth.positions, wanted)).toBeLessThan(1e-6)
    }
  })

  test('is drawn on the animation of the moment', () => {
    const { world, cloth } = dress({ wind: [0, 0, 5] })
    run(world, 30)
    const pose = { position: [0.02, 0.01, 0] }
    const [positions, normals] = [0, 1].map(() => new Float32Array(3 * N * N))
    cloth.draw({ positions, normals, bounds: new Float32Array(6), animated: posed(pose) })
    expect(farthest(positions, posed(pose, cloth.positions))).toBeLessThan(1e-6)
  })

  test('sleeps while its targets stand still, and wakes when they move', () => {
    const { world, cloth } = dress()
    run(world, 200, () => cloth.follow(sheet.positions))
    expect(cloth.sleeping).toBe(true)
    cloth.follow(posed({ position: [0, 0, 0.01] }))
    world.step()
    expect(cloth.positions[2]).toBeCloseTo(0.01, 6)
  })

  test('glides back when its distances shrink, is reset onto its targets, and falls when it is freed', () => {
    const { world, cloth } = dress({ wind: [0, 0, 8] })
    run(world, 40)
    cloth.set({ skin: { maxDistance: 0 } })
    let before = cloth.positions.slice()
    run(world, 30, () => {
      expect(farthest(cloth.positions, before)).toBeLessThan(1.01 / 60)
      before = cloth.positions.slice()
    })
    expect(farthest(cloth.positions, sheet.positions)).toBeLessThan(1e-6)
    const targets = posed({ position: [0, 0.05, 0] })
    cloth.follow(targets)
    cloth.reset()
    expect(farthest(cloth.positions, targets)).toBeLessThan(1e-6)
    cloth.set({ skin: null, wind: null })
    run(world, 30)
    expect(cloth.positions[1]).toBeLessThan(0.5)
  })

  test('refuses bad distances and targets', () => {
    const { world, cloth } = dress()
    expectError(() => cloth.set({ skin: { maxDistance: [1, 2] } }), 'invalid-value', /each of the 144 vertices/)
    expectError(
      () => cloth.set({ skin: { maxDistance: hem.with(5, NaN) } }),
      'invalid-value',
      /maxDistance\[5\] is NaN/,
    )
    expectError(() => cloth.set({ skin: { maxDistance: 1, backStop: 1 } }), 'unknown-name', /"backstop"/)
    expectError(() => cloth.follow([0, 0, 0]), 'invalid-mesh', /144 vertices/)
    expectError(() => cloth.follow(sheet.positions.with(7, NaN)), 'invalid-value', /positions\[7\]/)
    expectError(() => world.addCloth({ mesh: sheet }).follow(sheet.positions), 'invalid-use', /skin/)
  })
})

test('a mesh collider that jumps meets nothing on the way', () => {
  const wall = grid(2, 2, (u, v) => [4 * u - 2, 4 * v - 2, -0.5])
  const after = (jump) => {
    const { world, cloth } = dress({ skin: null }, { gravity: [0, 0, 0] })
    const collider = world.addCollider({ shape: { type: 'mesh', ...wall } })
    collider.deform(posed({ position: [0, 0, 1] }, wall.positions), jump)
    world.step()
    return cloth.positions[2]
  }
  expect(after(true)).toBeCloseTo(0, 5)
  expect(after(false)).toBeGreaterThan(0.5)
})

test.each(range(8))('the best fit of moved points is their motion, for seed %i', (seed) => {
  const random = seededRandom(seed)
  const pose = {
    position: range(3).map(random),
    quaternion: range(4).map((i) => (i === 3 && seed % 2 ? 0 : random() - 0.5)),
  }
  const points = range(30).map((i) => (seed > 3 && i % 3 === 2 ? 0 : random()))
  const padded = (xyz) => Float32Array.from(range(10).flatMap((i) => [...at(xyz, i), 0]))
  const fit = bestFit(padded(points), padded(posed(pose, points)))
  expect(farthest(posed(fit, points), posed(pose, points))).toBeLessThan(1e-5)
})
