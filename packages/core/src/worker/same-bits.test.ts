import { describe, expect, test } from 'vitest'
import { globe, level, range, upright } from '../../testing/meshes.js'
import { startWorker, strands } from '../../testing/workers.js'
import { World } from '../internal.js'

const DT = 1 / 60

/** Plays one script on the main thread and in a worker, and returns what each saw after every step. */
async function playBoth(script, frames) {
  const remote = startWorker()
  const seen = []
  for (const world of [new World(), remote.world]) {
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
