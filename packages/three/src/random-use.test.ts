import fc from 'fast-check'
import * as THREE from 'three'
import { expect, test, vi } from 'vitest'
import { DraperyError } from '#core'
import { ClothCollider, ClothGarment, ClothMesh, ClothScene, HairMesh } from '#three'
import { among, mesh } from '../../core/testing/arbitraries.js'
import { figure } from '../testing/figure.js'

// A longer search: SEED=2 RUNS=1000 npx vitest run three/src/random-use
const seed = Number(process.env.SEED ?? 1)
const numRuns = Number(process.env.RUNS ?? 60)

// Garments of a giant's size are warned about.
vi.spyOn(console, 'warn').mockImplementation(() => {})

const some = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true })
const triple = (...values) => fc.tuple(...Array(3).fill(fc.constantFrom(...values)))

function geometryOf({ positions, indices }) {
  const geometry = new THREE.BufferGeometry().setAttribute('position', new THREE.Float32BufferAttribute(positions, 3))
  return geometry.setIndex(indices ?? null)
}

/** Makers, so that no run sees the geometry of another. */
const geometry = fc.oneof(
  mesh.map((triangles) => () => geometryOf(triangles)),
  fc.constantFrom(
    () => new THREE.PlaneGeometry(1, 1, 4, 4),
    () => new THREE.SphereGeometry(0.2, 8, 6),
    () => new THREE.BoxGeometry(0.3, 0.3, 0.3),
    () => new THREE.ConeGeometry(0.2, 0.4, 6),
    () => new THREE.TorusGeometry(0.2, 0.05, 4, 8),
  ),
  fc.constantFrom(
    () => new THREE.BufferGeometry(),
    () => new THREE.SphereGeometry(0, 4, 3),
    () => new THREE.PlaneGeometry(1, 0),
    () => new THREE.CapsuleGeometry(0.1, 0, 2, 5),
    () => new THREE.CircleGeometry(0.3, 5),
  ),
)
const transform = some({
  position: triple(0, 0, 0.1, -0.3, 50),
  rotation: triple(0, 0, 0.4, Math.PI / 2, Math.PI),
  scale: fc.oneof(
    triple(1, 1, 1, 2, -1, 0, 1e-3),
    fc.constantFrom(1, -1, 0, 1e-9, 0.01, 30, Number.NaN).map((size) => [size, size, size]),
  ),
})
const selector = among('top', 'left', 'corners', 'top-corners', [0, 2], ({ x }) => x > 0, null)
const clothParts = {
  pin: selector,
  fabric: among('silk', 'leather'),
  wind: among([3, 0, 1], null),
  selfCollision: among(true, false),
  smooth: among(0, 1),
  refine: among(null, { levels: 1 }),
  settle: among(0, 0.03),
}
const OPTIONS = {
  cloth: some(clothParts),
  garment: some({ ...clothParts, maxDistance: among(null, 0, 0.1, Infinity), blend: among(0, 0.5, 1) }),
  collider: some({
    shape: among(null, null, 'hull', 'sphere', 'box', 'floor', 'capsules'),
    mass: among(0, 0, 0, 1),
  }),
  hair: some({
    length: among(null, 0.01, 1),
    curl: among(0, 1),
    model: among('rods', 'wisps'),
    settle: among(0, 0.03),
  }),
}
const MAKERS = {
  cloth: ({ object, stand }, options) => {
    const cloth = new ClothMesh(object.geometry, undefined, options)
    stand.add(cloth)
    return [cloth, cloth]
  },
  collider: ({ object, model }, options, skinned) => [new ClothCollider(skinned ? model : object, options), object],
  garment: ({ object, skirt }, options, skinned) => [new ClothGarment(skinned ? skirt : object, options), object],
  hair: ({ object }, options, scalp) => {
    const hair = new HairMesh(scalp ? object.geometry : null, { guideCount: 6, count: 12, ...options })
    object.add(hair)
    return [hair, object]
  },
}

function place(object, parts) {
  for (const [name, values] of Object.entries(parts)) object?.[name].set(...values)
}

function make(world, kind, shape, parts, options, flag) {
  const object = new THREE.Mesh(shape())
  world.stand.add(object)
  const [member, carrier] = MAKERS[kind]({ ...world, object }, options, flag)
  place(carrier, parts)
  world.made.push({ kind, member, carrier })
  world.scene.add(member)
}

/** Each call is a name, what it does with the world and its arguments, and where those come from. */
const CALLS = {
  update: [({ scene }, delta) => scene.update(delta), fc.constantFrom(1 / 60, 1 / 60, 1 / 144, 0, 0.05)],
  pause: [({ scene }, paused) => scene.set({ paused }), fc.constantFrom(false, false, true)],
  add: [({ scene, member }) => member && scene.add(member)],
  remove: [({ scene, member }) => scene.remove(member)],
  reset: [({ member }) => member?.reset()],
  set: [({ member, kind }, options) => member?.set(options[kind]), fc.record(OPTIONS)],
  move: [({ carrier }, parts) => place(carrier, parts), transform],
  moveParent: [(world, name, parts) => place(world[name], parts), fc.constantFrom('stand', 'model', 'hips'), transform],
  reshape: [({ carrier }, shape) => carrier && Object.assign(carrier, { geometry: shape() }), geometry],
  addPin: [
    ({ member, hips }, vertices, snap) => member?.addPin?.({ vertices, to: hips, snap }),
    selector,
    fc.boolean(),
  ],
}
for (const kind of Object.keys(MAKERS))
  CALLS[kind] = [(world, ...args) => make(world, kind, ...args), geometry, transform, OPTIONS[kind], fc.boolean()]

const call = (name) => fc.tuple(fc.constant(name), fc.nat(3), ...CALLS[name].slice(1))
const anyCall = fc.oneof({ arbitrary: call('update'), weight: 10 }, ...Object.keys(CALLS).map(call))

/** The numbers that a renderer would be given, and those behind them. */
function numbersOf({ member, carrier }) {
  if (member.colliders) return member.colliders.length > 0 ? [carrier.position.toArray()] : []
  const running = member.cloth ?? member.hair
  if (!running) return []
  const { attributes, boundingSphere } = member.geometry
  const bounds = boundingSphere ? [...boundingSphere.center, boundingSphere.radius] : []
  return [running.positions, bounds, ...Object.values(attributes).map(({ array }) => array)]
}

test('any calls end in finite geometry or a DraperyError', { timeout: 180_000 + numRuns * 2000 }, () => {
  const tally = { taken: 0, refused: 0 }
  const start = fc.array(fc.oneof(...Object.keys(MAKERS).map(call)), { minLength: 2, maxLength: 3 })
  const property = fc.property(start, fc.array(anyCall, { minLength: 8, maxLength: 20 }), (first, rest) => {
    const world = { ...figure(), scene: new ClothScene(), stand: new THREE.Group(), made: [] }
    for (const [name, which, ...args] of [...first, ...rest, ['update', 0, 1 / 30]]) {
      try {
        CALLS[name][0]({ ...world, ...world.made[which % world.made.length] }, ...args)
        tally.taken++
      } catch (error) {
        if (!(error instanceof DraperyError)) throw error
        tally.refused++
      }
      for (const made of world.made)
        for (const numbers of numbersOf(made))
          expect(numbers.every(Number.isFinite), `${made.kind}, ${name}`).toBe(true)
    }
    world.scene.dispose()
  })
  fc.assert(property, { seed, numRuns })
  expect(tally.taken).toBeGreaterThan(4 * tally.refused)
  expect(tally.refused).toBeGreaterThan(numRuns / 4)
})
