import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { expectError, globe, level, range, upright } from '../../testing/meshes.js'
import { channelWorker } from '../../testing/workers.js'
import { Engine, worldOf } from '../internal.js'
import { worker } from './index.js'
import { Pacer } from './pacer.js'

const DT = 1 / 60

function start(options = {}) {
  const workers = []
  const create = () => workers[workers.push(channelWorker()) - 1]
  const engine = worker({ create, ...options }).start()
  onTestFinished(() => engine.dispose())
  return { engine, world: worldOf(engine), workers, answered: () => workers.at(-1).answered() }
}

/** Plays one script on the main thread and in a worker, and returns what each saw after every step. */
async function playBoth(script, frames) {
  const remote = start()
  const seen = []
  for (const world of [worldOf(new Engine()), remote.world]) {
    const { before, look } = script(world)
    const log = []
    let step = 0
    const observer = { beforeStep: () => before?.(++step), afterStep: () => log.push(structuredClone(look())) }
    for (let frame = 0; frame < frames; frame++) {
      world.advance(DT, observer)
      if (world === remote.world) await remote.answered()
    }
    seen.push(log)
  }
  expect(remote.world.backend).toBe('worker')
  expect(seen[0]).toHaveLength(frames)
  return seen
}

function drawn(cloth, blend, animated) {
  const length = 3 * cloth.drawnMesh().vertexCount
  const [positions, normals, bounds] = [length, length, 6].map((count) => new Float32Array(count))
  cloth.draw({ positions, normals, bounds, animated }, blend)
  return { positions, normals, bounds }
}

const swaying = (positions, step) => positions.map((x, i) => x + (i % 3 === 2 ? 0.1 * Math.sin(step / 5) : 0))
const strands = range(40).flatMap((i) => [0.02 * (i >> 3), 0.5 - 0.03 * (i & 7), 0.01 * (i & 7)])

describe('a worker gives the same bits as the main thread, at every step:', () => {
  test.each(
    Object.entries({
      'wind, a moving pin, a hand and a teleport': (world) => {
        world.set({ wind: { velocity: [1, 0, 2], gusts: 0.5 } })
        const cloth = world.addCloth({ mesh: upright(10), fabric: 'silk', smooth: 1 })
        const pin = cloth.pin([0, 9])
        const hand = cloth.grab(95)
        return {
          before(step) {
            pin.moveTo({ position: [step < 20 ? 0.01 * step : 100, 0, 0] })
            if (step < 10) hand.moveTo([0, 0, 0.03 * step])
            if (step === 10) hand.remove()
            if (step === 15) cloth.set({ fabric: 'denim', smooth: 0 })
            if (step === 25) cloth.teleport({ position: [0, 3, 0] })
          },
          look: () => [cloth.positions, cloth.normals, drawn(cloth, 0.3), pin.gliding],
        }
      },
      'refinement on a ball, with its contacts and overlays': (world) => {
        const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.2 } })
        const cloth = world.addCloth({ mesh: level(8, 0.3), refine: { levels: 2 } })
        return {
          before: (step) => step === 25 && cloth.reset(),
          look: () => [
            drawn(cloth, 0.5),
            cloth.inspect(),
            cloth.contacts().map(({ other, ...contact }) => [other === ball, contact]),
            cloth.spheres(undefined, { touching: true }).length,
            { ...world.stats, stepMs: 0 },
          ],
        }
      },
      'a ball with a mass, a deforming mesh and self-collision': (world) => {
        const shape = globe(8, 0.2)
        const mesh = world.addCollider({ shape: { type: 'mesh', positions: shape.positions, indices: shape.indices } })
        const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, mass: 0.1, position: [0.1, 0.5, 0] })
        const cloth = world.addCloth({ mesh: level(10, 0.25), selfCollision: true, pins: [0, 9, 90, 99] })
        return {
          before: (step) => mesh.deform(swaying(shape.positions, step)),
          look: () => [cloth.positions, ball.position, ball.quaternion, mesh.spheres(0).map((x) => Math.round(20 * x))],
        }
      },
      'a skin on an even mesh': (world) => {
        const mesh = upright(6)
        const cloth = world.addCloth({ mesh, edgeLength: 0.1, skin: { maxDistance: 0.05, blend: 0.8 } })
        return {
          before: (step) => cloth.follow(swaying(mesh.positions, step), step === 12),
          look: () => [cloth.positions, drawn(cloth, 0.5, mesh.positions)],
        }
      },
      'seams that only the rounding of a Float32Array has opened': (world) => {
        const { positions, indices } = upright(4)
        const soup = Float32Array.from(Array.from(indices).flatMap((v) => [0, 1, 2].map((k) => positions[3 * v + k])))
        for (let i = 0; i < soup.length; i += 3) soup[i] += 500 + (i % 2) * 3e-5
        const cloth = world.addCloth({ mesh: { positions: soup }, pins: [0] })
        return { look: () => cloth.positions }
      },
      'poses with getters, array-likes, and methods that are used as listeners': (world) => {
        class Sliding {
          #x = 0
          get position() {
            return { 0: this.#x, 1: 0, 2: 0, length: 3 }
          }
          slide() {
            this.#x += 0.01
            return this
          }
        }
        const pose = new Sliding()
        const event = { target: {} }
        event.target.event = event
        const cloth = world.addCloth({ mesh: upright(4) })
        const pin = cloth.pin(Uint8Array.of(0, 3), pose)
        const hand = cloth.grab(15)
        return {
          before: (step) => (step === 9 ? hand.remove(event) : pin.moveTo(pose.slide(), event)),
          look: () => cloth.positions,
        }
      },
      hair: (world) => {
        const hair = world.addHair({ guides: { positions: strands, pointsPerGuide: 8 }, model: 'wisps' })
        return {
          before: (step) => hair.moveTo({ position: [0.2 * Math.sin(step / 3), 0, 0] }),
          look() {
            const [positions, turns, bounds] = [160 * 16, 160, 6].map((count) => new Float32Array(count))
            hair.draw({ positions, turns, bounds })
            return [hair.positions, positions, turns, bounds, world.stats.particles]
          },
        }
      },
    }),
  )('%s', async (_, script) => {
    const [main, remote] = await playBoth(script, 30)
    expect(main[29]).not.toEqual(main[0])
    for (const step of range(30)) expect(remote[step], `step ${step}`).toEqual(main[step])
  })

  test('falling asleep, and waking', async () => {
    const [main, remote] = await playBoth((world) => {
      const floor = world.addCollider({ shape: { type: 'plane' } })
      const cloth = world.addCloth({ mesh: level(4, 0.01) })
      return { before: (step) => step === 70 && floor.remove(), look: () => [cloth.sleeping, cloth.positions] }
    }, 80)
    expect(main.map(([sleeping]) => sleeping).join()).toMatch(/false,true.*true,false/)
    expect(remote).toEqual(main)
  })
})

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
    const remote = start()
    const ends = []
    for (const world of [worldOf(new Engine()), remote.world]) {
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
  const { world, workers, answered } = start()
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
  const { world, answered } = start()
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
  const { world, answered } = start()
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
  const { world, answered } = start()
  const cloth = world.addCloth({ mesh: level(4, 0) })
  cloth.settle(1)
  expect([cloth.settling, cloth.positions[1]]).toEqual([true, 0])
  world.advance(0)
  await answered()
  expect(cloth.settling).toBe(false)
  expect(cloth.positions[1]).toBeLessThan(-0.5)
})

test('a worker that is behind does not settle what has been removed since', async () => {
  const { world, workers, answered } = start()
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
  const { world, answered } = start()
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
  const { engine, world, answered } = start()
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
  const { world, workers, answered } = start()
  world.addCloth({ mesh: level(4, 0) })
  const afterStep = vi.fn()
  world.advance(2 * DT, { afterStep })
  world.dispose()
  await answered()
  expect([afterStep.mock.calls.length, workers[0].ended]).toEqual([0, true])
})

describe('the time that is drawn', () => {
  /** In steps, after each frame. A batch is answered `delay` frames after it was sent. */
  function drawnTimes(frames, delay) {
    const pacer = new Pacer()
    let [answered, waited] = [0, 0]
    return frames.map((seconds) => {
      if (++waited >= delay) for (; pacer.unanswered > 0; answered++) pacer.answer()
      pacer.pass(seconds / DT)
      if (pacer.unanswered === 0) [pacer.unanswered, waited] = [pacer.take(4, 1), 0]
      return answered + pacer.remainder
    })
  }
  const gains = (times) => times.slice(1).map((time, i) => time - times[i])

  test.each([
    [30, 1],
    [60, 1],
    [144, 1],
    [144, 2],
    [240, 3],
  ])('passes evenly at %i Hz, with answers that take %i frames', (rate, delay) => {
    const times = drawnTimes(Array(100).fill(1 / rate), delay).slice(10)
    for (const gain of gains(times)) expect(gain).toBeCloseTo(60 / rate, 5)
  })

  test('never runs back', () => {
    const frames = fc.array(fc.constantFrom(0, 1 / 144, 1 / 144, DT, 0.5), { minLength: 30 })
    const property = fc.property(frames, fc.integer({ min: 1, max: 6 }), (list, delay) => {
      expect(Math.min(...gains(drawnTimes(list, delay)))).toBeGreaterThanOrEqual(0)
    })
    fc.assert(property, { seed: 9 })
  })
})

describe('the main thread takes over, and says why, once,', () => {
  test.each([
    ['throws', (worker) => worker.emit('error', { message: 'out of memory' }), /out of memory/],
    [
      'is killed',
      (worker, world) => {
        worker.terminate()
        world.advance(DT)
        vi.advanceTimersByTime(20_000)
      },
      /not answered/,
    ],
  ])('when the worker %s', async (_, end, reason) => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
    onTestFinished(() => vi.useRealTimers())
    const onFallback = vi.fn()
    const remote = start({ onFallback })
    const ends = []
    for (const world of [worldOf(new Engine()), remote.world]) {
      const post = world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, position: [0, 0.5, -1] })
      const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, mass: 1, position: [9, 0, 0] })
      const hair = world.addHair({ guides: { positions: strands, pointsPerGuide: 8 } })
      const cloth = world.addCloth({ mesh: upright(8) })
      const pin = cloth.pin(range(8))
      for (let step = 1; step <= 70; step++) {
        for (const mover of [pin, hair]) mover.moveTo({ position: [0.001 * step ** 2, 0, 0] })
        post.moveTo({ position: [0, 0.5, Math.min(step / 10 - 3, 2)] })
        world.advance(DT)
        if (world.backend === 'main') continue
        await remote.answered()
        if (step === 60) end(remote.workers[0], world)
      }
      ends.push([...cloth.positions, ...ball.position, ...hair.positions.slice(0, 3)])
    }
    expect(remote.world.backend).toBe('main')
    expect(onFallback.mock.calls).toEqual([[expect.stringMatching(reason)]])
    expect(Math.max(...ends[0].map((x, i) => Math.abs(x - ends[1][i])))).toBeLessThan(0.01)
  })

  test('when there can be no worker', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    const { world } = start({ create: undefined })
    const cloth = world.addCloth({ mesh: level(4, 0) })
    cloth.settle(1)
    for (let i = 0; i < 3; i++) world.advance(DT)
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/could not be started.*Worker/)]])
    expect(cloth.positions[1]).toBeLessThan(-0.5)
  })
})

test('an empty world has no worker, and the next one has its settings', async () => {
  const { world, workers, answered } = start()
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
