import { BoxGeometry, CylinderGeometry } from 'three'
import { expect, test } from 'vitest'
import { crossings, extent } from '../../../../bench/metrics.js'
import { apart, at, level, range, run, upright } from '../../testing/meshes.js'
import { meshOf, ramp, shapeOf, worstStrain } from '../../testing/strain.js'
import { World } from '../index.js'

const PULLS = {
  'lifted by its middle': [32 * 64 + 32, (step) => [0, 0.6 * ramp(step, 0, 30), 0]],
  'tugged round the table by its hem': [
    52 * 64 + 32,
    (step) => [2 * ramp(step, 40, 55) - ramp(step, 0, 6), -0.6 * ramp(step, 0, 6), 0],
  ],
}

test.for(Object.keys(PULLS))('a tablecloth that is %s keeps its size, and ends clear of the table', (name) => {
  const [vertex, path] = PULLS[name]
  const world = new World()
  const mesh = level(64, 0.8, 1.5)
  const cloth = world.addCloth({ mesh })
  world.addCollider({ shape: { type: 'plane' } })
  world.addCollider({ shape: { type: 'cylinder', radius: 0.5, height: 0.04 }, position: [0, 0.74, 0], friction: 0.6 })
  run(world, 180)
  const start = at(cloth.positions, vertex)
  const hand = cloth.grab(vertex)
  let worst = 0
  for (let step = 1; step <= 90; step++) {
    hand.moveTo(path(step).map((x, axis) => x + start[axis]))
    world.step()
    worst = Math.max(worst, worstStrain(mesh, cloth.positions))
  }
  hand.remove()
  run(world, 180)
  expect(worst).toBeLessThan(50)
  const top = meshOf(new CylinderGeometry(0.499, 0.499, 0.038, 32).translate(0, 0.74, 0))
  expect(crossings(cloth.surface(), top)).toBe(0)
})

const WALLS = { analytic: { type: 'box', size: [4, 4, 0.04] }, mesh: shapeOf(new BoxGeometry(4, 4, 0.04)) }

test.for(Object.keys(WALLS))('a grab lags behind a hand that goes through a thin %s wall', (kind) => {
  const world = new World()
  const mesh = upright(17)
  const cloth = world.addCloth({ mesh, pins: range(17) })
  world.addCollider({ shape: WALLS[kind], position: [0, 0.5, 0.2] })
  // The cloth is long enough to reach the hand, so only the wall holds it back.
  const [vertex, target] = [16 * 17 + 8, [0, 0.5, 0.7]]
  const hand = cloth.grab(vertex)
  for (let step = 1; step <= 90; step++) {
    const share = ramp(step, 0, 6)
    hand.moveTo(target.map((x) => x * share))
    world.step()
    expect(extent(cloth.positions, 2)[1]).toBeLessThan(0.18)
    expect(worstStrain(mesh, cloth.positions)).toBeLessThan(50)
  }
  expect(at(cloth.positions, vertex)[2]).toBeGreaterThan(0.16)
  expect(apart(at(cloth.positions, vertex), target)).toBeGreaterThan(0.5)
})
