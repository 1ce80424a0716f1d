import { expect, test, vi } from 'vitest'
import { expectError, level, run, upright } from '../../testing/meshes.js'
import { World } from '../index.js'

const mesh = upright(4)
const ball = { type: 'sphere', radius: 0.1 }

function scene() {
  const world = new World({ wind: [0, 0, 1] })
  const cloth = world.addCloth({ mesh, pins: [0] })
  return { world, cloth, pin: cloth.pin([3]), collider: world.addCollider({ shape: ball, position: [0, 0.4, 0.15] }) }
}

const withMesh = (change) => (s) => s.world.addCloth({ mesh: { ...mesh, ...change } })
const withCloth = (options) => (s) => s.world.addCloth({ mesh, ...options })
const withShape = (shape) => (s) => s.world.addCollider({ shape })

test.each([
  ['a NaN position', withMesh({ positions: mesh.positions.with(4, NaN) }), 'invalid-value', /positions\[4\] is NaN/],
  ['an infinite uv', withMesh({ uvs: Array(32).fill(Infinity) }), 'invalid-value', /uvs\[0\] is Infinity/],
  ['an empty mesh', withMesh({ positions: [], indices: [] }), 'invalid-mesh', /positions/],
  ['a mesh of one point', withMesh({ positions: Array(48).fill(1) }), 'invalid-mesh', /no triangle/],
  ['half a triangle', withMesh({ indices: [0, 1, 2, 3] }), 'invalid-mesh', /indices/],
  ['an index out of range', withMesh({ indices: [0, 1, 16] }), 'invalid-index', /indices\[2\] is 16.*0 to 15/],
  ['no mesh', (s) => s.world.addCloth({}), 'invalid-value', /mesh is undefined/],
  ['a fractional pin', withCloth({ pins: [0.5] }), 'invalid-index', /pins\[0\] is 0.5/],
  ['a negative density', withCloth({ fabric: { density: -1 } }), 'invalid-value', /fabric.density is -1/],
  ['a misspelt preset', withCloth({ fabric: 'slik' }), 'unknown-name', /Did you mean "silk"/],
  ['a misspelt option', withCloth({ pin: [0] }), 'unknown-name', /Did you mean "pins"/],
  ['a misspelt fabric value', withCloth({ fabric: { strech: 1 } }), 'unknown-name', /Did you mean "stretch"/],
  ['a misspelt shape', withShape({ type: 'spere' }), 'unknown-name', /Did you mean "sphere"/],
  ['a cone', withShape({ type: 'cone' }), 'unknown-name', /radiusTop: 0/],
  [
    'a collapsed collider',
    (s) => s.collider.set({ shape: { type: 'mesh', positions: Array(9).fill(0) } }),
    'invalid-mesh',
    /no triangle/,
  ],
  ['a misspelt observer', (s) => s.world.advance(1, { beforStep() {} }), 'invalid-value', /beforeStep/],
  ['no shape', withShape(undefined), 'invalid-value', /shape is undefined/],
  ['a negative radius', withShape({ ...ball, radius: -1 }), 'invalid-value', /radius is -1/],
  ['a scale of 0', (s) => s.collider.set({ friction: 0, scale: [1, 0, 1] }), 'invalid-value', /scale/],
  ['a NaN pose of a collider', (s) => s.collider.moveTo({ position: [0, NaN, 0] }), 'invalid-value', /position/],
  [
    'a NaN turn of a pin',
    (s) => s.pin.moveTo({ position: [1, 0, 0], quaternion: [NaN, 0, 0, 1] }),
    'invalid-value',
    /quaternion/,
  ],
  ['a turn of no length', (s) => s.cloth.teleport({ quaternion: [0, 0, 0, 0] }), 'invalid-value', /quaternion/],
  ['one bad setting among good ones', (s) => s.cloth.set({ fabric: 'silk', pins: [99] }), 'invalid-index', /99/],
  ['a rest shape of another size', (s) => s.cloth.reshape([0, 0, 0]), 'invalid-mesh', /16 vertices/],
  ['a time step of 0', (s) => s.world.set({ gravity: [0, 0, 0], timeStep: 0 }), 'invalid-value', /timeStep is 0/],
  ['fractional substeps', (s) => s.world.set({ substeps: 1.5 }), 'invalid-value', /substeps/],
  ['negative time', (s) => s.world.advance(-1), 'invalid-value', /seconds is -1/],
  ['NaN time', (s) => s.world.advance(NaN), 'invalid-value', /seconds is NaN/],
  ['an hour of settling', (s) => s.cloth.settle(3600), 'invalid-value', /0 to 60/],
  ['too many triangles', withMesh({ indices: { length: 9e6 } }), 'limit-exceeded', /3000000 triangles/],
])('%s is refused, and the world runs on as it was', (_, action, code, message) => {
  const [tried, untouched] = [scene(), scene()]
  expectError(() => action(tried), code, message)
  for (const { world } of [tried, untouched]) run(world, 20)
  expect(tried.cloth.positions).toEqual(untouched.cloth.positions)
  expect(tried.world.stats.particles).toBe(16)
})

test('a world takes no more than 500,000 particles', () => {
  const huge = level(708, 0)
  expectError(() => scene().world.addCloth({ mesh: huge }), 'limit-exceeded', /499984.*500000/)
})

test('whatever was removed says so, and may be removed again', () => {
  const { world, cloth, pin, collider } = scene()
  for (const member of [cloth, collider, cloth, collider, pin]) member.remove()
  expectError(() => cloth.positions, 'removed', /cloth/)
  expectError(() => pin.moveTo({}), 'removed', /pin/)
  expectError(() => collider.moveTo({}), 'removed', /collider/)
  const next = world.addCloth({ mesh })
  world.dispose()
  world.dispose()
  expectError(() => world.step(), 'removed', /world/)
  expectError(() => next.reset(), 'removed', /disposed/)
})

const refuse = class {
  constructor() {
    throw new Error('refused')
  }
}
test.each([
  [undefined, /turned off/],
  [{ Module: refuse, validate: () => false }, /no SIMD/],
  [{ Module: refuse, validate: () => true }, /wasm-unsafe-eval/],
])('a platform that cannot run the kernels is told why', async (platform, reason) => {
  vi.resetModules()
  const core = await import('../index.js')
  vi.stubGlobal('WebAssembly', platform)
  try {
    expect(() => new core.World()).toThrow(
      expect.objectContaining({ code: 'unsupported-platform', message: expect.stringMatching(reason) }),
    )
  } finally {
    vi.unstubAllGlobals()
  }
})
