import { expect, test } from 'vitest'
import { combedGuides, HEAD_RADIUS, meanDistance, pointDistance, shakenPose } from '../../../testing/hair.js'
import { range, run } from '../../../testing/meshes.js'
import { World } from '../../index.js'

const [GUIDES, POINTS] = [22, 16]
const guides = combedGuides(GUIDES, POINTS)

/** Two seconds of shaking, and then calm. */
function shake(wisps, steps, look, strength = 0.6) {
  const world = new World({ sleep: false })
  const head = world.addCollider({ shape: { type: 'sphere', radius: HEAD_RADIUS } })
  const hair = world.addHair({ guides, model: 'wisps', wisps })
  const target = {
    positions: new Float32Array(4 * GUIDES * POINTS * hair.strandsPerGuide),
    turns: new Float32Array(4 * GUIDES * POINTS),
    bounds: new Float32Array(6),
  }
  return range(steps).map((step) => {
    for (const part of [head, hair]) part.moveTo(shakenPose(Math.min(step, 120) / 60, strength))
    world.step()
    const drawn = (blend) => {
      hair.draw(target, blend)
      return target.positions.slice()
    }
    return look({ world, hair, drawn, target })
  })
}

const xyz = (drawn) => drawn.filter((_, i) => i % 4 < 3)

test.each([2, 3, 4])('the nodes of %i levels rise with motion, and fall back to the guides', (levels) => {
  const counts = shake({ levels }, 400, ({ world }) => world.stats.particles)
  expect([counts[0], counts.at(-1)]).toEqual([GUIDES * POINTS, GUIDES * POINTS])
  expect(Math.max(...counts)).toBeGreaterThan(1.3 * GUIDES * POINTS)
  expect(Math.max(...counts)).toBeLessThan(0.6 * GUIDES * POINTS * 4 ** (levels - 1))
})

test('the count of nodes is that of the distinct wisps that are drawn, and levels only rise towards a tip', () => {
  const finest = shake({}, 150, ({ world, drawn }) => {
    const levels = drawn().filter((_, i) => i % 4 === 3)
    expect(levels.reduce((sum, level) => sum + 4 ** (level - 2), 0)).toBe(world.stats.particles)
    expect(levels.every((level, i) => i % POINTS === 0 || level >= levels[i - 1])).toBe(true)
    return Math.max(...levels)
  })
  expect(finest).toContain(2)
})

test('without adaptation, the finest level is simulated throughout', () => {
  expect(new Set(shake({ adaptive: false }, 20, ({ world }) => world.stats.particles))).toEqual(
    new Set([GUIDES * POINTS * 16]),
  )
})

test('splits and merges do not pop: each step is drawn from where the last one ended', () => {
  const frames = shake({}, 300, ({ drawn }) => [xyz(drawn(0)), xyz(drawn(1))])
  for (let step = 1; step < frames.length; step++) {
    const [from, to] = [frames[step - 1][1], frames[step][0]]
    const widest = range(from.length / 3).reduce((most, i) => Math.max(most, pointDistance(from, i, to, i)), 0)
    expect(widest).toBeLessThan(0.002)
  }
})

test('adaptive wisps stay within a centimetre of the finest, and end where those do', () => {
  const [adaptive, finest] = [true, false].map((adaptive) => shake({ adaptive }, 360, ({ drawn }) => xyz(drawn())))
  const distances = adaptive.map((frame, step) => meanDistance(frame, finest[step]))
  expect(distances.reduce((sum, distance) => sum + distance) / distances.length).toBeLessThan(0.01)
  expect(distances.at(-1)).toBeLessThan(5e-4)
})

test('hair at rest is drawn in its style, unturned, in the frame of its head', () => {
  const pose = { position: [0, 1, 2], quaternion: [0, Math.SQRT1_2, 0, Math.SQRT1_2] }
  const hair = new World().addHair({ guides: { positions: [0, 1, 3, 0, 0.5, 3], pointsPerGuide: 2 }, ...pose })
  const target = { positions: new Float32Array(8), turns: new Float32Array(8), bounds: new Float32Array(6) }
  hair.teleport({ position: [9, 9, 9], quaternion: [1, 0, 0, 0] })
  hair.draw(target)
  const near = (values) => values.map((value) => expect.closeTo(value, 5))
  expect([...target.positions]).toEqual(near([-1, 0, 0, 0, -1, -0.5, 0, 0]))
  expect([...target.turns]).toEqual(near([0, 0, 0, 1, 0, 0, 0, 1]))
  expect([...target.bounds]).toEqual(near([-1, -0.5, 0, -1, 0, 0]))
})

test('wisps that fall together keep apart, where rods pass through each other', () => {
  // A fan from nearly one place, which its weight closes.
  const positions = range(12).flatMap((guide) =>
    range(16).flatMap((j) => {
      const out = 0.002 + 0.012 * j
      return [out * Math.cos(0.52 * guide), -0.02 * j, out * Math.sin(0.52 * guide)]
    }),
  )
  const [rods, wisps] = ['rods', 'wisps'].map((model) => {
    const world = new World()
    const options = { model, wisps: { radius: 0.012 }, hold: 0, bendingLength: 0.01 }
    const hair = world.addHair({ guides: { positions, pointsPerGuide: 16 }, ...options })
    run(world, 900)
    expect(hair.sleeping).toBe(true)
    const width = (guide) => Math.hypot(hair.positions[48 * guide + 45], hair.positions[48 * guide + 47])
    return range(12).reduce((sum, guide) => sum + width(guide), 0) / 12
  })
  expect(rods).toBeLessThan(0.012)
  expect(wisps).toBeGreaterThan(0.022)
})
