import { Mesh, SphereGeometry, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { ClothCollider, ClothScene, DebugCloth } from '#three'
import { DT, expectError, run, runUntilIdle, sheet } from '../../testing/helpers.js'

function linesOf({ geometry: { attributes, drawRange } }) {
  return Array.from({ length: drawRange.count / 2 }, (_, i) => {
    const [a, b] = [0, 1].map((end) => new Vector3().fromBufferAttribute(attributes.position, 2 * i + end))
    const tint = [...attributes.color.array.subarray(6 * i, 6 * i + 3)].map(Math.sqrt)
    return { middle: a.clone().lerp(b, 0.5), length: a.distanceTo(b), tint }
  })
}

/** The lines of each colour, in the order in which the colours first appear. */
function byColour(overlay) {
  const groups = {}
  for (const line of linesOf(overlay)) groups[line.tint] = [...(groups[line.tint] ?? []), line]
  return Object.values(groups)
}

function press(mesh, overlay) {
  const ball = new Mesh(new SphereGeometry(0.1)).translateZ(-0.2)
  const scene = new ClothScene().add(mesh, overlay, new ClothCollider(ball))
  run(scene, 0.6, (time) => ball.position.setZ(time / 4 - 0.2))
  return ball
}

test('each level has its colour, and edges half as long as the last', () => {
  const overlay = new DebugCloth()
  press(sheet({ pin: 'top', refine: { levels: 2, curvature: false } }), overlay)
  const shortest = byColour(overlay).map((lines) => Math.min(...lines.map(({ length }) => length)))
  expect(shortest.map((length) => Math.log2(1 / 8 / length)).sort((a, b) => a - b)).toEqual(
    [0, 1, 2].map((halvings) => expect.closeTo(halvings, 0.5)),
  )
})

test('threads, diagonals and bends have a colour each', () => {
  const overlay = new DebugCloth({ show: 'springs' })
  new ClothScene().add(sheet(), overlay).update(0)
  const [threads, diagonals, bends] = byColour(overlay)
  expect(threads.map(({ length }) => length)).toEqual(Array(2 * 8 * 9).fill(1 / 8))
  expect(diagonals.map(({ length }) => length)).toEqual(Array(2 * 8 * 8).fill(expect.closeTo(Math.SQRT2 / 8)))
  expect(bends.map(({ length }) => length)).toEqual(Array(2 * 7 * 9).fill(1 / 4))
})

test('a hanging sheet is reddest at the top, which carries the most', () => {
  const overlay = new DebugCloth({ show: 'strain' })
  const scene = new ClothScene().add(sheet({ pin: 'top', fabric: { stretch: 50 } }), overlay)
  runUntilIdle(scene)
  const rednessAt = (y) => linesOf(overlay).find(({ middle }) => middle.distanceTo(new Vector3(0, y, 0)) < 0.03).tint[0]
  expect(rednessAt(0.44)).toBeGreaterThan(rednessAt(0.05))
  expect(rednessAt(0.05)).toBeGreaterThan(rednessAt(-0.45))
  expect(rednessAt(0.05)).toBeLessThan(1)
  overlay.set({ maxStrain: 0.001 })
  scene.update(DT)
  expect(rednessAt(0.05)).toBe(1)
})

test('contacts are marked where the ball is', () => {
  const overlay = new DebugCloth({ show: 'contacts' })
  const ball = press(sheet({ pin: 'top' }), overlay)
  const [free, touching] = byColour(overlay)
  expect(touching.length).toBeLessThan(free.length / 4)
  for (const { middle } of touching) expect(middle.distanceTo(ball.position)).toBeLessThan(0.3)
})

test('inside a cloth it shows that cloth, elsewhere all, and hidden none; over sleeping cloth it uploads nothing', () => {
  const [a, b] = [sheet({ pin: 'top' }), sheet({ pin: 'top' }).translateX(3)]
  const [own, all] = [new DebugCloth(), new DebugCloth()]
  b.add(own)
  const scene = new ClothScene().add(a, b, own, all)
  runUntilIdle(scene)
  expect(linesOf(own).every(({ middle }) => middle.x > 2)).toBe(true)
  expect([linesOf(own).length, linesOf(all).length]).toEqual([3 * 128, 6 * 128])
  const { version } = all.geometry.attributes.position
  own.visible = false
  run(scene, 0.1)
  expect([linesOf(own).length, all.geometry.attributes.position.version]).toEqual([0, version])
  own.visible = true
  scene.remove(a).update(DT)
  expect([linesOf(own).length, linesOf(all).length]).toEqual([3 * 128, 3 * 128])
})

test.each([
  [{ show: 'level' }, 'unknown-name', /Did you mean "levels"/],
  [{ maxStrain: 0 }, 'invalid-value', /maxStrain/],
  [{ opacity: 2 }, 'invalid-value', /opacity/],
])('refuses %j', (options, code, message) => {
  expectError(() => new DebugCloth(options), code, message)
})
