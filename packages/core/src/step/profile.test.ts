import { expect, test } from 'vitest'
import { level, run } from '../../testing/meshes.js'
import { startWorker } from '../../testing/workers.js'
import { World } from '../index.js'
import { stageNames } from './step.js'

function drape(world) {
  world.addCollider({ shape: { type: 'sphere', radius: 0.2 } })
  return world.addCloth({ mesh: level(12, 0.25), selfCollision: true })
}

test('a profile has every stage, and they add up to no more than the step', () => {
  const world = new World({ profile: true })
  drape(world)
  run(world, 20)
  const { stages, stepMs } = world.stats
  expect(Object.keys(stages)).toEqual(stageNames())
  expect(stages.solveConstraints).toBeGreaterThan(0)
  expect(Object.values(stages).reduce((sum, ms) => sum + ms)).toBeLessThanOrEqual(stepMs)
  world.set({ profile: false })
  world.step()
  expect(world.stats.stages).toEqual({})
})

test('turning the profile on and off changes no result', () => {
  const [plain, profiled] = [false, true].map((toggles) => {
    const world = new World()
    const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, mass: 1, position: [3, 0.1, 0] })
    world.addCollider({ shape: { type: 'plane' } })
    const cloth = drape(world)
    return Array.from({ length: 120 }, (_, step) => {
      if (toggles) world.set({ profile: step % 2 === 0 })
      world.step()
      return [...cloth.positions, ...ball.position, world.sleeping]
    })
  })
  expect(profiled).toEqual(plain)
})

test('a worker reports its stages', async () => {
  const { world, answered } = startWorker()
  world.set({ profile: true })
  drape(world)
  world.advance(1 / 60)
  await answered()
  expect(Object.keys(world.stats.stages)).toEqual(stageNames())
  expect(world.stats.stages.solveConstraints).toBeGreaterThan(0)
})
