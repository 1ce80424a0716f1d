import { describe, expect, test } from 'vitest'
import { crossings } from '../../../../bench/metrics.js'
import { expectError, farthest, globe, grid, level, range, run, shifted } from '../../testing/meshes.js'
import { startWorker } from '../../testing/workers.js'
import { ENGINE } from '../base-world.js'
import { World } from '../index.js'

/** A tube along x from 0 to 2 m. Its second joint takes over around the middle. */
function arm(rings) {
  const mesh = grid(17, rings, (u, v) => [2 * v, 0.1 * Math.cos(2 * Math.PI * u), 0.1 * Math.sin(2 * Math.PI * u)])
  const shares = range(17 * rings).map((i) => Math.min(Math.max(2.5 * (mesh.positions[3 * i] - 0.8), 0), 1))
  const joints = shares.flatMap(() => [0, 1, 0, 0])
  return { ...mesh, shares, skin: { jointCount: 2, joints, weights: shares.flatMap((w) => [1 - w, w, 0, 0]) } }
}

/** The second joint turns about z, at x = 1. */
function bent(angle) {
  const [c, s] = [Math.cos(angle), Math.sin(angle)]
  return [
    ...[1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
    ...[c, s, 0, 0, -s, c, 0, 0, 0, 0, 1, 0, 1 - c, -s, 0, 1],
  ]
}

function skinned({ positions, shares }, angle) {
  const m = bent(angle).slice(16)
  return Float32Array.from(positions).map((x, i) => {
    const axis = i % 3
    const at = i - axis
    const turned = m[axis] * positions[at] + m[4 + axis] * positions[at + 1] + m[8 + axis] * positions[at + 2]
    return x + shares[at / 3] * (turned + m[12 + axis] - x)
  })
}

const shapeOf = ({ positions, indices }, skin?) => ({ type: 'mesh', positions, indices, skin }) as const

/** Each raises the far end of an arm by an angle, and returns a function that gives its vertices then. */
const MOTIONS = {
  moveTo(collider, mesh, angle) {
    collider.moveTo({ position: [1 - Math.cos(angle), -Math.sin(angle), 0], quaternion: turn(angle) })
    return () => skinned({ ...mesh, shares: mesh.shares.map(() => 1) }, angle)
  },
  deform(collider, mesh, angle) {
    collider.deform(skinned(mesh, angle))
    return () => skinned(mesh, angle)
  },
  pose(collider, mesh, angle) {
    collider.pose(bent(angle))
    return () => skinned(mesh, angle)
  },
}
const turn = (angle) => [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)]

function drapedArm(world, motion) {
  const mesh = arm(120)
  const collider = world.addCollider({ shape: shapeOf(mesh, motion === 'pose' ? mesh.skin : undefined) })
  const cloth = world.addCloth({ mesh: shifted(level(8, 0.12, 0.25), [1.7, 0, 0]) })
  return { cloth, collider, mesh }
}

/** It rises, stops for a while, and rises again. */
const angleAt = (step) => 0.01 * (Math.min(step, 12) + Math.max(step - 20, 0))

describe.each(Object.keys(MOTIONS))('a mesh under %s', (motion) => {
  test('lifts cloth without crossing it, and is put in place only near it', () => {
    const world = new World()
    const { cloth, collider, mesh } = drapedArm(world, motion)
    const { poser } = world[ENGINE].scene.colliders[0].obstacle
    for (let step = 1; step <= 36; step++) {
      const positions = MOTIONS[motion](collider, mesh, angleAt(step))
      world.step()
      if (step % 6 === 0) expect(crossings(cloth.surface(), { ...mesh, positions: positions() })).toBe(0)
    }
    expect(Math.max(...cloth.positions.filter((_, i) => i % 3 === 1))).toBeGreaterThan(0.25)
    // The cloth covers an eighth of the arm's length.
    expect(poser.placedCount).toBeLessThan(poser.upperCount / 2 / 3)
    cloth.remove()
    for (const step of [37, 38]) {
      MOTIONS[motion](collider, mesh, angleAt(step))
      world.step()
    }
    expect(poser.placedCount).toBe(0)
  })

  test('gives the same bits in a worker, and when its spheres are looked at', async () => {
    const remote = startWorker()
    const runs = [new World(), new World(), remote.world].map((world) => ({ world, ...drapedArm(world, motion) }))
    for (let step = 1; step <= 24; step++) {
      for (const { collider, mesh, world } of runs) {
        MOTIONS[motion](collider, mesh, angleAt(step))
        world.step()
      }
      runs[1].collider.spheres()
    }
    // The calls are sent in a microtask.
    await Promise.resolve()
    await remote.answered()
    for (const { cloth } of runs.slice(1)) expect(cloth.positions).toEqual(runs[0].cloth.positions)
  })
})

test('a mesh that is deformed to 5 km away keeps its precision', () => {
  const world = new World()
  const ball = globe(12, 0.2)
  const moved = Float64Array.from(ball.positions, (x: number, i) => x + (i % 3 ? 0 : 5000))
  world.addCollider({ shape: shapeOf(ball) }).deform(moved, true)
  run(world, 5)
  const { body, mesh } = world[ENGINE].scene.colliders[0].obstacle
  const place = new Float64Array(3)
  body.heap.ints(mesh.input.particleOf, mesh.input.vertexCount).forEach((particle, vertex) => {
    body.read(particle, place)
    // A 32-bit float is half a millimetre coarse there.
    expect(farthest(place, moved.subarray(3 * vertex, 3 * vertex + 3))).toBeLessThan(1e-6)
  })
})

test('a bad shape, skin or pose is refused, and changes nothing', () => {
  const world = new World()
  const mesh = arm(4)
  const add = (skin) => () => world.addCollider({ shape: shapeOf(mesh, { ...mesh.skin, ...skin }) })
  expectError(add({ jointCount: 1 }), 'invalid-index', /skin.joints\[1\]/)
  expectError(add({ weights: [1] }), 'invalid-mesh', /skin.weights/)
  expectError(add({ weights: mesh.skin.weights.map(() => 0) }), 'invalid-value', /weights\[0\]/)
  expectError(() => world.addCollider({ shape: shapeOf(mesh) }).pose(bent(0)), 'invalid-use', /skin/)
  const collider = add({})()
  const before = collider.spheres()
  expectError(() => collider.pose([1]), 'invalid-value', /16 numbers for each of the 2 joints/)
  expectError(() => collider.pose(bent(Number.NaN)), 'invalid-value', /matrices\[16\]/)
  expectError(() => collider.pose(bent(0).fill(0)), 'invalid-mesh', /no triangle/)
  const positions = Float32Array.from(mesh.positions)
  expectError(() => collider.deform(positions.with(7, Number.NaN)), 'invalid-value', /positions\[7\]/)
  expectError(() => collider.deform(positions.map((x) => 1e7 * x)), 'limit-exceeded', /across/)
  world.step()
  expect(collider.spheres()).toEqual(before)
})
