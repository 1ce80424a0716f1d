import { afterEach, expect, test, vi } from 'vitest'
import { expectError, range, run, upright } from '../testing/meshes.js'
import { World } from './index.js'
import { Pacer } from './worker/pacer.js'

afterEach(() => vi.restoreAllMocks())

/** Advances by 4.5 steps, on a clock on which each takes some milliseconds. */
function advance(world, stepMs) {
  let now = 0
  vi.spyOn(performance, 'now').mockImplementation(() => now)
  const shares = []
  const afterStep = () => {
    now += stepMs
  }
  const observer = { beforeStep: (share) => shares.push(share), afterStep }
  return { steps: world.advance(4.5 / 60, observer), shares }
}

test.each([
  [undefined, 1e6, 4],
  [10, 2, 4],
  [10, 4, 3],
  [10, 50, 1],
  [0, 0, 1],
])('with a budget of %s ms, and steps of %d ms, advance takes %i', (budget, stepMs, steps) => {
  expect(advance(new World({ budget }), stepMs).steps).toBe(steps)
})

test('time beyond the budget is dropped, and the last step ends the frame', () => {
  const world = new World({ budget: 0 })
  expect(advance(world, 5).shares).toEqual([1])
  expect([world.remainder, world.advance(0)]).toEqual([0, 0])
})

test('a new budget wakes nothing, and a bad one is refused', () => {
  const world = new World()
  world.addCloth({ mesh: upright(6), pins: range(6) })
  world.addCollider({ shape: { type: 'plane' }, position: [0, -1, 0] })
  world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, mass: 1, position: [3, -0.9, 0] })
  run(world, 120)
  world.set({ budget: 5 })
  expect(world.sleeping).toBe(true)
  for (const budget of [-1, Number.NaN]) expectError(() => world.set({ budget }), 'invalid-value', /budget/)
})

test("a worker's batch has no step that would start after the budget", () => {
  const batch = (stepMs, budget) => {
    const pacer = new Pacer()
    pacer.pass(4)
    return pacer.take(4, stepMs, budget)
  }
  expect([batch(4, Infinity), batch(4, 10), batch(20, 10), batch(0, 10), batch(0, 0)]).toEqual([4, 3, 1, 4, 1])
})
