import { BoxGeometry, ConeGeometry, CylinderGeometry, SphereGeometry } from 'three'
import { describe, expect, test } from 'vitest'
import { extent } from '../../../../bench/metrics.js'
import { apart, centreOfMass, grid, level } from '../../testing/meshes.js'
import { ALONG_X, settle, shapeOf } from '../../testing/strain.js'
import { World } from '../index.js'

const RAILS = {
  analytic: { type: 'cylinder', radius: 0.05, height: 4 },
  mesh: shapeOf(new CylinderGeometry(0.05, 0.05, 4, 32)),
}
const FLOORS = { analytic: { type: 'plane' }, mesh: { type: 'mesh', ...level(11, 0, 3) } }

describe('nothing moves by itself', () => {
  test.for(Object.keys(FLOORS))('a ball that drops on a rug on a level %s floor stays there', (kind) => {
    const world = new World()
    world.addCollider({ shape: FLOORS[kind] })
    const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.11 }, mass: 0.4, position: [0.01, 1.5, 0] })
    world.addCloth({ mesh: level(32, 0.01) })
    settle(world, 8)
    expect(Math.hypot(ball.position[0] - 0.01, ball.position[2])).toBeLessThan(0.02)
    expect(world.sleeping).toBe(true)
  })

  test.for(Object.keys(RAILS))('a balanced scarf stays on its %s rail', (kind) => {
    const world = new World()
    world.addCollider({ shape: RAILS[kind], quaternion: ALONG_X })
    const cloth = world.addCloth({ mesh: grid(17, 17, (u, v) => [0.3 * (u - 0.5), 0.06, v - 0.5]) })
    settle(world, 30)
    expect(extent(cloth.positions, 1)[1]).toBeGreaterThan(0.05)
    expect(world.sleeping).toBe(true)
  })

  test('cloth on one pin stops turning within a minute', () => {
    const world = new World()
    world.addCloth({ mesh: grid(32, 32, (u, v) => [u, 0, v]), pins: [0] })
    settle(world, 60)
    expect(world.sleeping).toBe(true)
  })
})

const TWINS = {
  sphere: [{ type: 'sphere', radius: 0.25 }, new SphereGeometry(0.25, 32, 16)],
  box: [{ type: 'box', size: [0.4, 0.5, 0.4] }, new BoxGeometry(0.4, 0.5, 0.4)],
  cylinder: [{ type: 'cylinder', radius: 0.25, height: 0.5 }, new CylinderGeometry(0.25, 0.25, 0.5, 32)],
  cone: [{ type: 'cylinder', radius: 0.25, radiusTop: 0, height: 0.5 }, new ConeGeometry(0.25, 0.5, 32)],
}

// Where each fold forms is a matter of chance, so the measures are those of the whole cloth.
test.for(Object.keys(TWINS))('cloth hangs alike on an analytic %s and on its mesh, to within a cell', (name) => {
  const [analytic, geometry] = TWINS[name]
  const [a, b] = [analytic, shapeOf(geometry)].map((shape) => {
    const world = new World()
    const cloth = world.addCloth({ mesh: level(24, 0.27) })
    world.addCollider({ shape, position: [0.011, 0, 0.013] })
    settle(world, 4)
    return { centre: centreOfMass(cloth.surface()), heights: extent(cloth.positions, 1) }
  })
  const cell = 1 / 23
  expect(a.heights[1]).toBeGreaterThan(0.25 - cell)
  expect(apart(a.centre, b.centre)).toBeLessThan(cell)
  for (const end of [0, 1]) expect(Math.abs(a.heights[end] - b.heights[end])).toBeLessThan(cell)
})
