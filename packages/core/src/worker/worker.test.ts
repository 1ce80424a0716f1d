import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { expectError, level, range, upright } from '../../testing/meshes.js'
import { startWorker } from '../../testing/workers.js'
import { World } from '../internal.js'
import { worker } from './index.js'

const DT = 1 / 60

test('calls that are made while the worker is busy keep their order', async () => {
  const actions = {
    step: ({ world }) => world.step(),
    wait: () => {},
    reset: ({ cloth }) => cloth.reset(),
    teleport: ({ cloth }, x) => cloth.teleport({ position: [x, 0, 0] }),
    pins: ({ cloth }, x) => cloth.set({ pins: range(x), smooth: x & 1 }),
    skin: ({ cloth }, x) => cloth.set({ skin: x & 1 ? { maxDistance: 0.1 } : null }),
    pin: ({ cloth, held }, x) => held.push(cloth.pin([x])),
    release: ({ held }) => held.shift()?.remove(),
    add: ({ world, held }, x) => held.push(world.addCloth({ mesh: level(3, x) })),
    settle: ({ cloth }) => cloth.settle(0.1),
    mass: ({ ball }, x) => ball.set({ mass: x & 1 }),
  }
  const calls = fc.array(fc.tuple(fc.constantFrom('step', 'wait', ...Object.keys(actions)), fc.nat(5)), {
    size: 'medium',
  })
  const property = fc.asyncProperty(calls, async (list) => {
    const remote = startWorker()
    const ends = []
    for (const world of [new World(), remote.world]) {
      world.set({ wind: { velocity: [1, 0, 0], gusts: 1 } })
      const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.2 } })
      const cloth = world.addCloth({ mesh: level(5, 0.22), refine: { levels: 1 } })
      const scene = { world, cloth, ball, held: [] }
      for (const [name, x] of [...list, ['step']]) {
        actions[name](scene, x)
        await (name === 'wait' ? new Promise(setImmediate) : undefined)
      }
      while (world === remote.world && remote.engine.pending) await remote.answered()
      ends.push([cloth.positions, ball.position, world.backend])
    }
    expect(ends[1]).toEqual([ends[0][0], ends[0][1], 'worker'])
    remote.engine.dispose()
  })
  await fc.assert(property, { seed: 9, numRuns: Number(process.env.RUNS ?? 25) })
})

test('the page does not wait for a worker that is behind, and drops the time', async () => {
  const { world, workers, answered } = startWorker()
  const cloth = world.addCloth({ mesh: level(4, 0) })
  expect(world.advance(DT)).toBe(1)
  expect(range(100).map(() => world.advance(DT))).toEqual(Array(100).fill(0))
  expect(workers[0].batches).toBe(1)
  expect(cloth.positions[1]).toBe(0)
  await answered()
  expect(cloth.positions[1]).toBeLessThan(0)
  expect(world.advance(DT)).toBeLessThanOrEqual(4)
  await answered()
  expect(world.advance(DT)).toBe(1)
})

test('buffers are transferred, and used again', async () => {
  const { world, answered } = startWorker()
  const mesh = upright(20)
  const cloth = world.addCloth({ mesh, skin: { maxDistance: 0.1 } })
  const play = async () => {
    for (let i = 0; i < 10; i++) {
      world.advance(DT, { beforeStep: () => cloth.follow(mesh.positions) })
      await answered()
    }
  }
  await play()
  const made = []
  const count = (Class) =>
    new Proxy(Class, {
      construct(_, args) {
        made.push(typeof args[0] === 'number' && args[0])
        return new Class(...args)
      },
    })
  for (const Class of [ArrayBuffer, Uint8Array]) vi.stubGlobal(Class.name, count(Class))
  onTestFinished(() => vi.unstubAllGlobals())
  await play()
  expect(made.length).toBeGreaterThan(0)
  expect(made.filter(Boolean)).toEqual([])
})

test('bad input throws on the page, and the worker never hears of it', async () => {
  const { world, answered } = startWorker()
  const cloth = world.addCloth({ mesh: level(4, 0) })
  expectError(() => cloth.set({ fabric: 'sylk' }), 'unknown-name', /silk/)
  expectError(() => cloth.settle(-1), 'invalid-value', /seconds/)
  expectError(() => worker({ creat: 1 }), 'unknown-name', /create/)
  expectError(() => worker({ create: 'cloth.js' }), 'invalid-value', /function/)
  world.advance(DT)
  await answered()
  expect(world.backend).toBe('worker')
})

test('settling is left to the worker', async () => {
  const { world, answered } = startWorker()
  const cloth = world.addCloth({ mesh: level(4, 0) })
  cloth.settle(1)
  expect([cloth.settling, cloth.positions[1]]).toEqual([true, 0])
  world.advance(0)
  await answered()
  expect(cloth.settling).toBe(false)
  expect(cloth.positions[1]).toBeLessThan(-0.5)
})

test('a worker that is behind does not settle what has been removed since', async () => {
  const { world, workers, answered } = startWorker()
  const kept = world.addCloth({ mesh: level(4, 0) })
  world.advance(DT)
  for (let frame = 0; frame < 10; frame++) {
    const passing = world.addCloth({ mesh: level(4, 0) })
    passing.settle(1)
    passing.remove()
  }
  kept.settle(1)
  await answered()
  const post = vi.spyOn(workers[0], 'postMessage')
  world.advance(0)
  expect(post.mock.calls[0][0].commands.filter(({ method }) => method === 'settle')).toHaveLength(1)
  await answered()
  expect([kept.settling, kept.positions[1] < -0.5]).toEqual([false, true])
})

test('a new collider does not inherit the touches of one that the worker still has', async () => {
  const { world, answered } = startWorker()
  const floor = world.addCollider({ shape: { type: 'plane' } })
  const cloth = world.addCloth({ mesh: level(4, 0.004) })
  for (let frame = 0; frame < 5; frame++) {
    await (frame && answered())
    world.advance(DT)
  }
  expect(cloth.contacts()).toHaveLength(1)
  floor.remove()
  world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, position: [9, 9, 9] })
  await answered()
  expect(cloth.contacts()).toEqual([])
})

test('a hand that moves on sleeping cloth is not lost behind a report', async () => {
  const { engine, world, answered } = startWorker()
  const cloth = world.addCloth({ mesh: upright(4), pins: range(4) })
  const hand = cloth.grab(15)
  cloth.settle(30)
  world.advance(DT)
  await answered()
  expect(world.sleeping).toBe(true)
  world.advance(DT)
  hand.moveTo([0, 0, 1])
  await answered()
  world.advance(DT)
  expect(engine.pending || !world.sleeping).toBe(true)
})

test('a world that is disposed in the middle of a batch calls nobody again', async () => {
  const { world, workers, answered } = startWorker()
  world.addCloth({ mesh: level(4, 0) })
  const afterStep = vi.fn()
  world.advance(2 * DT, { afterStep })
  world.dispose()
  await answered()
  expect([afterStep.mock.calls.length, workers[0].ended]).toEqual([0, true])
})

test('an empty world has no worker, and the next one has its settings', async () => {
  const { world, workers, answered } = startWorker()
  world.set({ gravity: [0, 5, 0], wind: [1, 0, 0] })
  world.advance(DT)
  expect(workers).toHaveLength(0)
  for (const round of [0, 1]) {
    const cloth = world.addCloth({ mesh: level(4, 0) })
    world.advance(DT)
    await answered()
    expect(cloth.positions[1]).toBeGreaterThan(0)
    cloth.remove()
    await undefined
    expect(workers[round].ended).toBe(true)
  }
})

test('a world refuses a back end that neither worker() nor gpu() has made', () => {
  expect(() => new World({}, { name: 'worker' })).toThrow('backend is an object, but must be what worker() or gpu()')
})
