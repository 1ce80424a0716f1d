import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { level, range, upright } from '../../testing/meshes.js'
import { startWorker, strands } from '../../testing/workers.js'
import { World } from '../internal.js'

const DT = 1 / 60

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
    const remote = startWorker({ onFallback })
    const ends = []
    for (const world of [new World(), remote.world]) {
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
    const { world } = startWorker({ create: undefined })
    const cloth = world.addCloth({ mesh: level(4, 0) })
    cloth.settle(1)
    for (let i = 0; i < 3; i++) world.advance(DT)
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/could not be started.*Worker/)]])
    expect(cloth.positions[1]).toBeLessThan(-0.5)
  })
})
