import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as any from '../testing/arbitraries.js'
import { DraperyError, World } from './index.js'

// A longer search: SEED=2 RUNS=5000 npx vitest run random-use
const seed = Number(process.env.SEED ?? 1)
const numRuns = Number(process.env.RUNS ?? 100)

const finite = (values) => values.every(Number.isFinite)
const warped = (positions, by) => positions.map((x, i) => x * by + (i % 3 === 1 ? 0.05 : 0))
const factor = any.among(1, 1.2, 0.3, 0, -1, 100)
const extentOf = ({ positions }) => Math.max(...positions.map(Math.abs))

/** Each call is a name, what it does with the scene and its arguments, and where those come from. */
const CALLS = {
  step: [({ world }, count) => Array.from({ length: count }, () => world.step()), fc.integer({ min: 1, max: 6 })],
  advance: [({ world }, seconds) => world.advance(seconds), any.among(0, 0.01, 0.05, 1e6)],
  set: [({ world }, options) => world.set(options), any.worldOptions],
  addCloth: [
    ({ world, cloths }, mesh, options, cells) => {
      const edgeLength = cells ? extentOf(mesh) / cells : undefined
      cloths.push(Object.assign(world.addCloth({ mesh, edgeLength, ...options }), { given: mesh.positions }))
    },
    any.mesh,
    any.clothOptions,
    fc.constantFrom(0, 0, 0, 0.5, 4),
  ],
  addCollider: [
    ({ world, colliders }, shape, settings, pose) =>
      colliders.push(Object.assign(world.addCollider({ shape, ...settings, ...pose }), { given: shape.positions })),
    any.shape,
    any.colliderSettings,
    any.pose,
  ],
  addHair: [
    ({ world, hairs }, { positions }, model, settings) =>
      hairs.push(
        world.addHair({ guides: { positions: positions.slice(0, 27), pointsPerGuide: 3 }, model, ...settings }),
      ),
    any.mesh,
    any.among('rods', 'wisps'),
    any.hairSettings,
  ],
  'cloth.set': [({ cloth }, settings) => cloth?.set(settings), any.clothSettings],
  'cloth.pin': [({ cloth, pins }, list, pose) => cloth && pins.push(cloth.pin(list, pose)), any.vertices, any.pose],
  'cloth.grab': [({ cloth, grabs }, vertex) => cloth && grabs.push(cloth.grab(vertex)), any.mostly(fc.nat(8))],
  'cloth.follow': [({ cloth }, by) => cloth?.follow(warped(cloth.given, by)), factor],
  'cloth.reshape': [({ cloth }, by) => cloth?.reshape(warped(cloth.given, by)), factor],
  'cloth.teleport': [({ cloth }, pose) => cloth?.teleport(pose), any.pose],
  'cloth.settle': [({ cloth, world }, steps) => cloth?.settle(steps * world.timeStep), fc.nat(3)],
  'cloth.reset': [({ cloth }) => cloth?.reset()],
  'cloth.inspect': [
    ({ cloth }) => cloth && expect(finite([...cloth.inspect().masses, ...cloth.spheres(2)])).toBe(true),
  ],
  'pin.moveTo': [({ pin }, pose) => pin?.moveTo(pose), any.pose],
  'grab.moveTo': [({ grab }, place) => grab?.moveTo(place), any.vector],
  'collider.moveTo': [({ collider }, pose) => collider?.moveTo(pose), any.pose],
  'collider.teleport': [({ collider }, pose) => collider?.teleport(pose), any.pose],
  'collider.set': [({ collider }, settings) => collider?.set(settings), any.colliderSettings],
  'collider.reshape': [({ collider }, shape) => collider?.set({ shape }), any.shape],
  'collider.deform': [({ collider }, by) => collider?.deform(warped(collider.given ?? [], by)), factor],
  'hair.moveTo': [({ hair }, pose) => hair?.moveTo(pose), any.pose],
  'hair.set': [({ hair }, settings) => hair?.set(settings), any.hairSettings],
  remove: [(scene, kind) => scene[kind]?.remove(), fc.constantFrom('cloth', 'collider', 'pin', 'grab', 'hair')],
}

const call = (name) => fc.tuple(fc.constant(name), fc.nat(2), ...CALLS[name].slice(1))
const anyCall = fc.oneof({ arbitrary: call('step'), weight: 8 }, ...Object.keys(CALLS).map(call))

/** Returns whether it was taken. Any other error than ours fails the test. */
function attempt(action) {
  try {
    action()
    return true
  } catch (error) {
    if (error instanceof DraperyError) return false
    throw error
  }
}

test('any calls end in finite cloth or a DraperyError', { timeout: 180_000 + numRuns * 1000 }, () => {
  const tally = { taken: 0, refused: 0 }
  const start = fc.tuple(call('addCloth'), call('addCollider'))
  const property = fc.property(start, fc.array(anyCall, { minLength: 8, maxLength: 24 }), (first, rest) => {
    const scene = { world: new World(), cloths: [], colliders: [], hairs: [], pins: [], grabs: [] }
    for (const [name, which, ...args] of [...first, ...rest, ['step', 0, 3]]) {
      for (const kind of ['cloth', 'collider', 'hair', 'pin', 'grab'])
        scene[kind] = scene[`${kind}s`][which % scene[`${kind}s`].length]
      tally[attempt(() => CALLS[name][0](scene, ...args)) ? 'taken' : 'refused']++
      for (const cloth of scene.cloths)
        attempt(() => expect(finite(cloth.positions) && finite(cloth.normals), name).toBe(true))
      for (const hair of scene.hairs) attempt(() => expect(finite(hair.positions), `hair, ${name}`).toBe(true))
      for (const collider of scene.colliders)
        attempt(() => expect(finite([...collider.position, ...collider.quaternion]), `ball, ${name}`).toBe(true))
    }
    scene.world.dispose()
  })
  fc.assert(property, { seed, numRuns })
  expect(tally.taken).toBeGreaterThan(4 * tally.refused)
  expect(tally.refused).toBeGreaterThan(numRuns / 2)
})
