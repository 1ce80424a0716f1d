import { Mesh, SphereGeometry } from 'three'
import { describe, expect, test, vi } from 'vitest'
import { ClothCollider, ClothScene } from '#three'
import { DT, drawn, expectError, gap, run, runUntilIdle, sheet, simulated } from '../testing/helpers.js'

const gusts = { velocity: [1, 0, 3], gusts: 0.5 } as const

describe('time', () => {
  test('the same inputs give the same bits at 30, 60 and 144 frames a second', () => {
    const [slow, ...others] = [30, 60, 144].map((rate) => {
      const mesh = sheet({ pin: 'top', wind: gusts })
      const ball = new Mesh(new SphereGeometry(0.2))
      ball.position.z = 0.3
      run(new ClothScene().add(mesh, new ClothCollider(ball)), 2, undefined, rate)
      return mesh.cloth.positions.slice()
    })
    for (const positions of others) expect(positions).toEqual(slow)
  })

  test('a pin that moves with the clock gives the same motion at each rate', () => {
    const [slow, ...others] = [30, 60, 144].map((rate) => {
      const mesh = sheet({ pin: 'top' })
      const scene = new ClothScene().add(mesh)
      scene.update(0)
      run(scene, 1, (time) => mesh.position.setZ(time), rate)
      return simulated(mesh)
    })
    for (const points of others) expect(gap(points, slow)).toBeLessThan(1e-3)
  })

  test('a long delta is dropped, not caught up', () => {
    const [hidden, shown] = [0, 1].map(() => sheet({ pin: 'top', wind: gusts }))
    const scene = new ClothScene().add(hidden)
    expect([scene.update(600), scene.update(DT)]).toEqual([4, 1])
    run(new ClothScene().add(shown), 5 * DT)
    expect(gap(simulated(hidden), simulated(shown))).toBe(0)
  })

  test.each([
    [true, 143],
    [false, 60],
  ])('with interpolate %s, a falling cloth moves in about %d of 144 frames', (interpolate, expected) => {
    const mesh = sheet()
    const scene = new ClothScene({ interpolate }).add(mesh)
    const heights = []
    run(scene, 1, () => heights.push(drawn(mesh)[0].y), 144)
    expect(heights).toEqual(heights.toSorted((a, b) => b - a))
    expect(Math.abs(new Set(heights).size - expected)).toBeLessThan(3)
  })

  test('a paused cloth stands still, and is carried with its mesh', () => {
    const mesh = sheet({ pin: 'top', wind: gusts })
    const scene = new ClothScene().add(mesh)
    run(scene, 0.3)
    const before = simulated(mesh)
    scene.set({ paused: true })
    mesh.position.x = 0.2
    run(scene, 0.3)
    expect(scene.idle).toBe(true)
    for (const point of before) point.add(mesh.position)
    expect(gap(drawn(mesh), before)).toBeLessThan(1e-5)
    scene.set({ paused: false })
    run(scene, 0.3)
    expect(gap(drawn(mesh), before)).toBeGreaterThan(0.01)
  })

  test('listeners run around each step, and what they move is there when it ends', () => {
    const mesh = sheet({ pin: 'top' })
    const scene = new ClothScene().add(mesh)
    scene.update(0)
    const seen = []
    const stop = scene.onBeforeStep(() => mesh.translateZ(0.01))
    scene.onAfterStep(() => seen.push(simulated(mesh)[0].z))
    scene.update(3 * DT)
    stop()
    scene.update(DT)
    expect(seen).toEqual([0.01, 0.02, 0.03, 0.03].map((z) => expect.closeTo(z, 6)))
  })
})

describe('sleep', () => {
  function asleep() {
    const events = []
    const mesh = sheet({ pin: 'top', onSleep: () => events.push('sleep'), onWake: () => events.push('wake') })
    const ball = new Mesh(new SphereGeometry(0.2))
    ball.position.z = 0.5
    const collider = new ClothCollider(ball)
    const scene = new ClothScene().add(mesh, collider)
    runUntilIdle(scene)
    return { events, mesh, ball, collider, scene }
  }

  test('a sleeping cloth uploads nothing, and equal options do not wake it', () => {
    const { events, mesh, collider, scene } = asleep()
    const { version } = mesh.geometry.attributes.position
    run(scene, 0.2, () => {
      mesh.set({ pin: ({ y }) => y === 0.5, fabric: 'cotton' })
      collider.set({ args: [], friction: 0.5 })
      scene.set({ paused: false })
    })
    expect(mesh.geometry.attributes.position.version).toBe(version)
    expect(events).toEqual(['sleep'])
    expect(gap(drawn(mesh), simulated(mesh))).toBeLessThan(1e-6)
  })

  test.each([
    ['its wind', ({ mesh }) => mesh.set({ wind: [0, 0, -2] })],
    ["the world's wind", ({ scene }) => scene.set({ wind: [0, 0, -2] })],
    ['its pins', ({ mesh }) => mesh.set({ pin: [0] })],
    ['a move', ({ mesh }) => mesh.translateZ(-0.1)],
    ['a collider', ({ ball }) => ball.translateZ(-0.4)],
  ])('it wakes for %s', (_, disturb) => {
    const setUp = asleep()
    const { events, mesh, scene } = setUp
    const before = drawn(mesh)
    disturb(setUp)
    scene.update(DT / 4)
    expect(scene.idle).toBe(false)
    run(scene, 0.3)
    expect(events).toEqual(['sleep', 'wake'])
    expect(gap(drawn(mesh), before)).toBeGreaterThan(0.02)
  })
})

test('`settle` lays a cloth on a collider that was added after it, before the first frame', () => {
  const mesh = sheet({ settle: 2 })
  mesh.position.y = 0.5
  mesh.rotation.x = -Math.PI / 2
  const scene = new ClothScene().add(mesh, new ClothCollider(new Mesh(), { shape: 'floor' }))
  for (const _ of ['at the start', 'after a reset']) {
    scene.update(0)
    for (const { y } of drawn(mesh)) expect(y).toBeCloseTo(0.004, 2)
    mesh.reset()
  }
})

describe('members', () => {
  test('are in one scene at a time, once', () => {
    const mesh = sheet()
    const scenes = [new ClothScene().add(mesh), new ClothScene().add(mesh, mesh)]
    for (const scene of scenes) scene.update(DT)
    expect(scenes.map(({ world }) => world.stats.particles)).toEqual([0, 81])
  })

  test('can leave from within an event', () => {
    const scene = new ClothScene()
    const onSleep = vi.fn()
    const leaver = sheet({ pin: 'top', onSleep: () => scene.remove(leaver) })
    runUntilIdle(scene.add(leaver, sheet({ pin: 'top', onSleep })))
    expect(leaver.cloth).toBeNull()
    expect(onSleep).toHaveBeenCalledOnce()
  })

  test('are freed by `dispose`, after which the scene refuses use', () => {
    const mesh = sheet()
    const scene = new ClothScene().add(mesh)
    scene.dispose()
    scene.dispose()
    expect(mesh.cloth).toBeNull()
    expectError(() => scene.add(mesh), 'removed', /disposed/)
    expectError(() => scene.update(DT), 'removed', /disposed/)
  })
})

test.each([
  ['scene', 'update', Number.NaN, 'invalid-value', /delta is NaN/],
  ['scene', 'update', -1, 'invalid-value', /delta is -1/],
  ['scene', 'add', {}, 'invalid-value', /ClothMesh/],
  ['scene', 'set', { gravty: [0, 0, 0] }, 'unknown-name', /Did you mean "gravity"/],
  ['scene', 'set', { paused: true, timeStep: -1 }, 'invalid-value', /timeStep/],
  ['scene', 'set', { paused: 'yes' }, 'invalid-value', /paused/],
  ['mesh', 'set', { pin: [], fabric: 'slik' }, 'unknown-name', /Did you mean "silk"/],
  ['mesh', 'set', { fabric: 'silk', pin: [99] }, 'invalid-index', /99/],
  ['mesh', 'set', { fabric: { density: -1 } }, 'invalid-value', /density/],
  ['mesh', 'set', { wind: [0, Number.NaN, 0] }, 'invalid-value', /wind/],
  ['mesh', 'set', { settle: 61 }, 'invalid-value', /settle is 61/],
  ['mesh', 'set', { onSleep: 'rest' }, 'invalid-value', /onSleep/],
  ['mesh', 'set', { pins: [0] }, 'unknown-name', /Did you mean "pin"/],
])('%s.%s(%o) throws, and changes nothing', (object, method, argument, code, message) => {
  const [tried, control] = [0, 1].map(() => {
    const mesh = sheet({ pin: 'top', wind: gusts })
    return { mesh, scene: new ClothScene().add(mesh) }
  })
  expectError(() => tried[object][method](argument), code, message)
  for (const { scene } of [tried, control]) run(scene, 0.2)
  expect(gap(drawn(tried.mesh), drawn(control.mesh))).toBe(0)
})

test.each(['onBeforeStep', 'onAfterStep'])('dispose() in %s ends the update quietly', (when) => {
  const mesh = sheet()
  const source = mesh.geometry
  const scene = new ClothScene().add(mesh)
  let calls = 0
  scene[when](() => scene.dispose())
  scene[when](() => calls++)
  expect(scene.update(3 * DT)).toBe(when === 'onBeforeStep' ? 0 : 1)
  expect(calls).toBe(0)
  expect(mesh.geometry).toBe(source)
})
