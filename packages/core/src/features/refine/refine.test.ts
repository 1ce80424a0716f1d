import { describe, expect, test } from 'vitest'
import { crossings, extent, spherePenetration } from '../../../../../bench/metrics.js'
import {
  apart,
  at,
  BARE,
  centreOfMass,
  expectError,
  farthest,
  globe,
  grid,
  level,
  range,
  run,
  seededRandom,
  upright,
} from '../../../testing/meshes.js'
import { World } from '../../index.js'

const sum = (values) => values.reduce((total, value) => total + value, 0)
const meanDistance = (a, b) => sum(range(a.length / 3).map((i) => apart(at(a, i), at(b, i)))) / (a.length / 3)

/** Zouiouche's scene: a ball pushes into a hanging sheet, and leaves. */
function pushed(refine, options) {
  const world = new World()
  const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, position: [0, 0.5, -0.3] })
  const cloth = world.addCloth({ mesh: upright(18), pins: range(18), refine, ...options })
  let steps = 0
  const advance = (count, afterEach) => {
    for (const _ of range(count)) {
      ball.moveTo({ position: [0, 0.5, -0.3 + 0.4 * Math.sin((Math.PI * Math.min(++steps, 180)) / 180)] })
      world.step()
      afterEach?.()
    }
  }
  return { world, ball, cloth, advance }
}

/** The length of the edges that only one triangle has. A crack would add to it. */
function borderLength({ indices, restPositions }) {
  const keys = Array.from(indices, (a, i) => [a, indices[i % 3 === 2 ? i - 2 : i + 1]])
  const known = new Set(keys.map(String))
  return sum(
    keys.filter(([a, b]) => !known.has(`${b},${a}`)).map(([a, b]) => apart(at(restPositions, a), at(restPositions, b))),
  )
}

function draw(cloth) {
  const { vertexCount } = cloth.drawnMesh()
  const target = {
    positions: new Float32Array(3 * vertexCount),
    normals: new Float32Array(3 * vertexCount),
    bounds: new Float32Array(6),
  }
  cloth.draw(target)
  return target
}

describe('a ball in a hanging sheet', () => {
  test('meets the finest level, which comes closer to a fine mesh than the coarse one does', () => {
    const [fine, adaptive, coarse] = [{ levels: 2, everywhere: true }, { levels: 2 }, undefined].map((refine) =>
      pushed(refine),
    )
    for (const scene of [fine, coarse]) scene.advance(90)
    adaptive.advance(90, () => {
      const { levels, touching, indices, positions } = adaptive.cloth.inspect()
      expect(levels.length).toBeLessThan(0.4 * 69 * 69)
      expect(spherePenetration({ triangles: indices }, positions, adaptive.ball.position, 0.1)).toBe(0)
      if (sum(touching) > 8) expect(levels.some((own, i) => own === 2 && touching[i])).toBe(true)
    })
    expect(fine.world.stats.particles).toBe(69 * 69)
    const distance = meanDistance(adaptive.cloth.positions, fine.cloth.positions)
    expect(distance).toBeLessThan(0.02)
    expect(distance).toBeLessThan(0.8 * meanDistance(coarse.cloth.positions, fine.cloth.positions))
  })

  test('never changes its mass or cracks it, and leaves it coarse and asleep', () => {
    const { cloth, advance } = pushed({ levels: 2 })
    for (const _ of range(20)) {
      advance(10)
      expect(sum(cloth.surface().masses) / 0.15).toBeCloseTo(1, 4)
      expect(borderLength(cloth.surface())).toBeCloseTo(4, 4)
    }
    advance(600)
    expect(cloth.sleeping).toBe(true)
    expect(cloth.surface().masses).toHaveLength(18 * 18)
  })

  test('moves nothing that is drawn by more than a millimetre or two when the mesh changes', () => {
    const { cloth, advance } = pushed({ levels: 2 })
    const start = draw(cloth)
    let end = draw(cloth).positions
    advance(220, () => {
      cloth.draw(start, 0)
      expect(farthest(start.positions, end)).toBeLessThan(0.003)
      end = draw(cloth).positions
    })
  })

  test('leaves it coarse after coming back gently, again and again', () => {
    const { world, ball, cloth } = pushed({ levels: 2 })
    run(world, 720, (step) => ball.moveTo({ position: [0, 0.5, -0.3 + 0.21 * Math.sin((Math.PI * step) / 240) ** 2] }))
    run(world, 600)
    expect(cloth.surface().masses.length).toBeLessThan(1.25 * 18 * 18)
  })

  test('goes as it did at first after a reset', () => {
    const [used, fresh] = [pushed({ levels: 2 }), pushed({ levels: 2 })]
    used.ball.teleport({ position: [0, 0.5, -0.05] })
    run(used.world, 30)
    used.ball.teleport({ position: [0, 0.5, -0.3] })
    used.cloth.reset()
    for (const scene of [used, fresh]) scene.advance(60)
    expect(farthest(used.cloth.positions, fresh.cloth.positions)).toBeLessThan(1e-3)
  })
})

test('cloth at rest on a ball keeps its levels, and falls asleep', () => {
  const world = new World()
  world.addCollider({ shape: { type: 'sphere', radius: 0.2 } })
  const cloth = world.addCloth({ mesh: level(10, 0.22, 0.8), refine: { levels: 2 } })
  cloth.settle(20)
  expect(cloth.sleeping).toBe(true)
  const { masses } = cloth.surface()
  world.set({ sleep: false })
  run(world, 60)
  expect(Math.abs(world.stats.particles / masses.length - 1)).toBeLessThan(0.02)
})

test('refining a sheet at rest adds no motion', () => {
  const world = new World()
  const cloth = world.addCloth({ mesh: upright(10), pins: range(10), refine: { levels: 2 } })
  cloth.settle(5)
  const before = cloth.positions.slice()
  world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, position: [0, 0.5, 0.106] })
  run(world, 120, () => expect(farthest(cloth.positions, before)).toBeLessThan(1e-3))
  expect(cloth.surface().masses.length).toBeGreaterThan(120)
  expect(cloth.sleeping).toBe(true)
})

test('curvature refines a fold, unless it is turned off, and never a curved rest shape', () => {
  const counts = [{}, { curvature: false }].map((options) => {
    const world = new World()
    world.addCloth({ mesh: level(11, 0), pins: range(55), refine: { levels: 1, ...options } })
    run(world, 60)
    return world.stats.particles
  })
  expect(counts[0]).toBeGreaterThan(140)
  expect(counts[1]).toBe(121)
  const world = new World({ gravity: [0, 0, 0], sleep: false })
  const { length } = world.addCloth({ mesh: globe(6, 0.3), refine: { levels: 2 } }).surface().masses
  run(world, 60)
  expect(world.stats.particles).toBe(length)
})

test('refining and coarsening keep the momentum', () => {
  const world = new World({ gravity: [0, 0, 0] })
  const cloth = world.addCloth({ mesh: upright(8), fabric: { ...BARE, bend: 1e-4 }, refine: { levels: 2 } })
  const flick = cloth.pin([0])
  run(world, 6, (step) => flick.moveTo({ position: [0, 0, step / 30] }))
  flick.remove()
  world.step()
  const counts = new Set()
  const speeds = range(4).map(() => {
    const before = centreOfMass(cloth.surface())[2]
    run(world, 30, () => counts.add(world.stats.particles))
    return centreOfMass(cloth.surface())[2] - before
  })
  expect(counts.size).toBeGreaterThan(3)
  for (const speed of speeds) expect(speed / speeds[0]).toBeCloseTo(1, 3)
})

describe('it is the same fabric at every level:', () => {
  test('a slack sheet sags alike', () => {
    const sags = [0, 1, 2].map((levels) => {
      const cloth = new World().addCloth({ mesh: level(9, 0), refine: { levels, everywhere: true } })
      for (const [row, z] of [
        [0, 0.1],
        [72, -0.1],
      ])
        cloth.pin(range(9).map((i) => row + i)).moveTo({ position: [0, 0, z] })
      cloth.settle(10)
      return centreOfMass(cloth.surface())[1]
    })
    for (const sag of sags) expect(sag / sags[2]).toBeCloseTo(1, 1)
  })

  test('a stiff overhang droops alike', () => {
    const [plain, refined] = [0, 2].map((levels) => {
      const mesh = grid(5, 7, (u, v) => [0.12 * v, 0, 0.08 * u])
      const cloth = new World().addCloth({
        mesh,
        pins: range(15),
        fabric: 'leather',
        refine: { levels, curvature: false },
      })
      cloth.settle(5)
      return cloth.positions.at(-2)
    })
    expect(refined / plain).toBeCloseTo(1, 1)
  })

  test('a wave crosses a refined band in the time that it takes on a fine mesh', () => {
    const arrivals = [true, false]
      .map((everywhere) => ({ levels: 2, curvature: false, everywhere }))
      .map((refine) => {
        const world = new World()
        // A bar that is too far from the cloth to push it, but near enough to refine it.
        world.addCollider({ shape: { type: 'box', size: [1, 0.02, 0.02] }, position: [0, 0.2, -0.02] })
        const cloth = world.addCloth({ mesh: grid(4, 25, (u, v) => [0.25 * u, 1 - 2 * v, 0]), fabric: BARE, refine })
        const top = cloth.pin(range(4))
        run(world, 10)
        expect(world.stats.particles).toBeGreaterThan(150)
        expect(world.stats.particles > 300).toBe(refine.everywhere)
        let steps = 0
        for (; cloth.positions[3 * 72 + 2] < 0.01; steps++) {
          top.moveTo({ position: [0, 0, 0.003 * Math.min(steps, 8)] })
          world.step()
        }
        return steps
      })
    expect(arrivals[0]).toBeGreaterThan(20)
    expect(Math.abs(arrivals[1] - arrivals[0])).toBeLessThanOrEqual(1)
  })
})

test('pinning a draped cloth does not pull its edges straight', () => {
  const rock = globe(10, 0.2)
  const world = new World()
  world.addCollider({ shape: { type: 'mesh', ...rock } })
  const cloth = world.addCloth({ mesh: level(6, 0.25), refine: { levels: 2 } })
  run(world, 60)
  cloth.set({ pins: range(36) })
  run(world, 3)
  expect(crossings(cloth.surface(), rock) + crossings(rock, cloth.surface())).toBe(0)
})

test.each(range(8))('irregular mesh %i on a still ball stops changing, and falls asleep', (seed) => {
  const random = seededRandom(seed)
  const mesh = grid(8, 8, (u, v) => [u - 0.5 + 0.08 * random(), 0, v - 0.5 + 0.08 * random()])
  const world = new World()
  world.addCollider({ shape: { type: 'sphere', radius: 0.2 }, position: [0, -0.15, 0] })
  const cloth = world.addCloth({ mesh, pins: [0, 7, 56, 63], refine: { levels: 2 } })
  cloth.settle(20)
  expect(cloth.sleeping).toBe(true)
})

test('a pinned edge stays straight, and follows its pins', () => {
  const world = new World({ wind: [0, 0, 2] })
  const cloth = world.addCloth({ mesh: upright(5), refine: { levels: 2, everywhere: true } })
  cloth.pin(range(5)).moveTo({ position: [0, 0.05, 0] })
  run(world, 30)
  const { positions, restPositions, masses } = cloth.surface()
  const top = range(masses.length).filter((i) => restPositions[3 * i + 1] === 1)
  expect(top).toHaveLength(17)
  for (const i of top) expect(apart(at(positions, i), [restPositions[3 * i], 1.05, 0])).toBeLessThan(1e-6)
})

test.each([0, 1, 5])('refining never makes a crossing, with a mesh or with itself, in scene %i', (seed) => {
  const random = seededRandom(seed)
  const rock = globe(5, 0.15)
  const mesh = grid(9, 9, (u, v) => [u - 0.5 + 0.04 * random(), 0.25 + 0.4 * v, 0.7 * v - 0.35 + 0.04 * random()])
  const world = new World({ wind: [0.5, 0, 0] })
  world.addCollider({ shape: { type: 'plane' }, position: [0, -0.15, 0] })
  world.addCollider({ shape: { type: 'mesh', ...rock } })
  const cloth = world.addCloth({ mesh, selfCollision: true, refine: { levels: 2 } })
  run(world, 120, (step) => {
    expect(world.stats.tangles).toBe(0)
    if (step % 30) return
    const surface = cloth.surface()
    expect(crossings(surface) + crossings(surface, rock) + crossings(rock, surface)).toBe(0)
  })
  expect(world.stats.particles).toBeGreaterThan(200)
})

test.each(range(6))('random triangles %i, with fins and slivers, refine and draw without fault', (seed) => {
  const random = seededRandom(seed)
  const mesh = {
    positions: range(90).map(() => Math.round(random() * 4) / 5),
    indices: range(120).map(() => Math.floor(random() * 30)),
  }
  const world = new World()
  world.addCollider({ shape: { type: 'plane' }, position: [0, -0.05, 0] })
  const cloth = world.addCloth({ mesh, refine: { levels: 2 }, smooth: 1 })
  const { masses } = cloth.surface()
  run(world, 50)
  expect(world.stats.particles).toBeGreaterThan(masses.length)
  expect(sum(cloth.surface().masses) / sum(masses)).toBeCloseTo(1, 4)
  expect(draw(cloth).positions.every((x) => Math.abs(x) < 3)).toBe(true)
})

describe('the drawn mesh', () => {
  test('lies where its parents say, with its seams shut and its faces wound as given', () => {
    const mesh = globe(4, 0.5)
    const cloth = new World().addCloth({ mesh, refine: { levels: 2 } })
    const { parents, indices, vertexCount } = cloth.drawnMesh()
    const { positions, normals } = draw(cloth)
    expect(indices).toHaveLength(16 * mesh.indices.length)
    for (let v = 25; v < vertexCount; v++) {
      const [a, b] = [0, 1].map((k) => at(positions, parents[2 * (v - 25) + k]))
      expect(
        apart(
          at(positions, v),
          a.map((x, axis) => (x + b[axis]) / 2),
        ),
      ).toBeLessThan(1e-6)
    }
    const volume = (points, faces) =>
      sum(
        range(faces.length / 3).map((t) => {
          const [a, b, c] = range(3).map((k) => at(points, faces[3 * t + k]))
          return sum(range(3).map((i) => a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])))
        }),
      )
    expect(volume(positions, indices)).toBeCloseTo(volume(mesh.positions, mesh.indices), 4)
    expect(Math.hypot(...at(normals, 12))).toBeCloseTo(1)
  })

  test('with `smooth` rounds a coarse ball, through its own vertices', () => {
    const cloth = new World().addCloth({ mesh: globe(10, 0.5) })
    cloth.set({ smooth: 2 })
    const { positions } = draw(cloth)
    const radii = range(positions.length / 3).map((v) => Math.hypot(...at(positions, v)))
    expect(positions.slice(0, 3 * 121)).toEqual(cloth.positions)
    // Its flat faces come in to 0.47.
    expect(Math.min(...radii)).toBeGreaterThan(0.49)
    expect(Math.max(...radii)).toBeLessThan(0.503)
  })

  test('with `smooth` sinks into neither a ball nor the floor', () => {
    const world = new World()
    world.addCollider({ shape: { type: 'plane' }, position: [0, -0.15, 0] })
    world.addCollider({ shape: { type: 'sphere', radius: 0.15 } })
    const cloth = world.addCloth({ mesh: level(14, 0.2), smooth: 2 })
    cloth.settle(2)
    const { positions } = draw(cloth)
    expect(extent(positions, 1)[0]).toBeGreaterThan(-0.153)
    expect(spherePenetration({ triangles: cloth.drawnMesh().indices }, positions, [0, 0, 0], 0.15)).toBeLessThan(0.003)
  })
})

test.each([
  [{ refine: { levels: 1.5 } }, 'invalid-value', /refine.levels is 1.5/],
  [{ refine: { levels: -1 } }, 'invalid-value', /refine.levels is -1/],
  [{ refine: { levels: 5 } }, 'limit-exceeded', /refine.levels is 5.*at most 4/],
  [{ refine: { levels: 4 } }, 'limit-exceeded', /1018081 particles.*500000/],
  [{ refine: { level: 1 } }, 'unknown-name', /"levels"/],
  [{ refine: { levels: 1, curvature: 12 } }, 'invalid-value', /radians/],
  [{ refine: { levels: 2 }, smooth: 4 }, 'limit-exceeded', /32514048 triangles/],
])('%j is refused', (options, code, message) => {
  expectError(() => new World().addCloth({ mesh: upright(64), ...options }), code, message)
})

test('all of `refine` but its levels can change while it runs', () => {
  const { world, cloth } = pushed({ levels: 1 })
  cloth.set({ refine: { levels: 1, everywhere: true } })
  expect(world.stats.particles).toBe(35 * 35)
  cloth.set({ refine: { levels: 1 } })
  run(world, 120)
  expect(cloth.surface().masses).toHaveLength(18 * 18)
  expectError(() => cloth.set({ refine: { levels: 2 } }), 'invalid-use', /cannot change/)
})
