import { BoxGeometry, CylinderGeometry, PlaneGeometry } from 'three'
import { expect, test } from 'vitest'
import { crossings, extent } from '../../../../bench/metrics.js'
import { level, range, run } from '../../testing/meshes.js'
import { meshOf, settle, shapeOf } from '../../testing/strain.js'
import { World } from '../index.js'

test.for([undefined, 0.025])('a strap 1 mm clear of an open tube stays on it, with edgeLength %s', (edgeLength) => {
  const radius = 0.041
  const strap = new PlaneGeometry(0.04, 0.8 + Math.PI * radius, 4, 120)
  const { position } = strap.attributes
  for (let i = 0; i < position.count; i++) {
    const along = position.getY(i)
    const angle = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, along / radius))
    position.setY(i, radius * Math.cos(angle) - Math.abs(along - angle * radius))
    position.setZ(i, radius * Math.sin(angle))
  }
  const world = new World()
  const cloth = world.addCloth({ mesh: meshOf(strap), edgeLength })
  world.addCollider({ shape: shapeOf(new CylinderGeometry(0.04, 0.04, 0.6, 48, 12, true).rotateZ(Math.PI / 2)) })
  run(world, 120)
  expect(extent(cloth.positions, 1)[1]).toBeGreaterThan(0.03)
})

// With 31 between them, the two meshes would share a bit of a 32-bit mask.
test.for([30, 31, 32])('cloth that starts in a box stays above the floor, with %i colliders between them', (others) => {
  const world = new World()
  const cloth = world.addCloth({ mesh: level(16, 0.02, 0.5) })
  world.addCollider({ shape: { type: 'mesh', ...level(2, 0, 4) } })
  for (let i = 0; i < others; i++) world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, position: [100, 0, 0] })
  world.addCollider({ shape: shapeOf(new BoxGeometry(0.3, 0.3, 0.3)), position: [0.2, 0.1, 0.02] })
  run(world, 180)
  expect(extent(cloth.positions, 1)[0]).toBeGreaterThan(-0.001)
})

test('stats.tangles counts a post through sleeping cloth, until the post is removed', () => {
  const world = new World()
  const border = range(16).flatMap((i) => [i, 240 + i, 16 * i, 16 * i + 15])
  const cloth = world.addCloth({ mesh: level(16, 0), pins: [...new Set(border)] })
  const shape = shapeOf(new BoxGeometry(0.15, 2, 0.15))
  const post = world.addCollider({ shape })
  settle(world, 20)
  run(world, 5)
  expect(world.sleeping).toBe(true)
  expect(crossings(cloth.surface(), shape)).toBeGreaterThan(0)
  expect(world.stats.tangles).toBeGreaterThan(0)

  post.remove()
  settle(world, 20)
  expect(world.stats.tangles).toBe(0)
})
